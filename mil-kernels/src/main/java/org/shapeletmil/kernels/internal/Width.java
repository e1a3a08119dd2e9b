package org.shapeletmil.kernels.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * The options of a kernel exp(-gamma * distance).
 *
 * @param gamma the inverse width
 * @param mean whether the distance is divided by the length
 */
public record Width(double gamma, boolean mean) {
  /** The option that presets tune or estimate. */
  public static final Option GAMMA = new Option("gamma", "1", "inverse width");

  /** Refuses a width that is not positive. */
  public Width {
    checkArgument(gamma > 0, "gamma must be positive");
  }

  /** Declares {@code gamma}, {@code mean} and a kernel's own options. */
  public static List<Option> options(Option... own) {
    return Lists.asList(
        GAMMA, new Option("mean", "false", "divide the distance by the length"), own);
  }

  /** Reads the declared options. */
  public static Width of(Options options) {
    return new Width(options.number("gamma"), options.flag("mean"));
  }

  /** Returns the factor of the distance to a pattern of this length. */
  public double rate(int length) {
    return mean ? gamma / Math.max(1, length) : gamma;
  }

  /** Returns what {@code mean} multiplies a distance by if the two lengths may differ. */
  public double weight(int n, int m) {
    return mean ? 2.0 / (n + m) : 1;
  }
}
