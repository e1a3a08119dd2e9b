package org.shapeletmil.io.internal.time;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Remembered;

/**
 * The time from one step to the next.
 *
 * @param inSeconds whether its unit is known to be the second
 */
public record Interval(double length, boolean inSeconds) {
  /** What stands for no interval: rows are steps, whatever their times. */
  public static final String NONE = "none";

  private static final ImmutableMap<String, Double> UNITS =
      ImmutableMap.of(
          "ns|nano(s|secs?|seconds?)?", 1e-9,
          "[uµ]s|micro(s|secs?|seconds?)?", 1e-6,
          "ms|msecs?|milli(s|secs?|seconds?)?", 1e-3,
          "s|secs?|seconds?", 1.0,
          "mins?|minutes?", 60.0,
          "h|hrs?|hours?", 3600.0,
          "d|days?", 86_400.0,
          "weeks?", 604_800.0);

  private static final Pattern TEXT = Pattern.compile("([\\d.]+(?:[eE][-+]?\\d+)?) ?(\\p{L}*)");
  private static final MathContext DIGITS = new MathContext(6);

  /** Reads a number with or without a unit, such as 20ms, or a rate such as 50Hz. */
  static Interval parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    double number = parts.matches() ? Numbers.PLAIN.parse(parts.group(1)) : Double.NaN;
    String unit = parts.matches() ? parts.group(2) : "";
    double length =
        unit.isEmpty() ? number : unit.equalsIgnoreCase("Hz") ? 1 / number : number * unitIn(unit);
    if (!(length > 0 && Double.isFinite(length))) {
      throw Errors.refusal(
          Errors.quote(text) + " is no interval", "write it as in 0.02, 20ms, 50Hz or none");
    }
    return new Interval(length, !unit.isEmpty());
  }

  /** Returns the seconds in the unit that a name such as time_ms ends in, or NaN. */
  public static double unitIn(String name) {
    String word = Columns.words(name).reduce("", (first, last) -> last).toLowerCase(Locale.ROOT);
    return UNITS.entrySet().stream()
        .filter(unit -> word.matches(unit.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the interval of a model, or of the files that were read before, if there is one. */
  public static Optional<Interval> expected(ReadOptions options) {
    return Remembered.INTERVAL
        .expected(options)
        .filter(text -> !text.equals(NONE))
        .map(Interval::parse);
  }

  /** Returns the interval that some data recorded. */
  public static Optional<Interval> of(Dataset data) {
    return Remembered.INTERVAL.in(data).filter(text -> !text.equals(NONE)).map(Interval::parse);
  }

  /**
   * Returns the interval for several files together, if they recorded different ones or only some
   * did.
   */
  public static Optional<String> common(List<Interval> recorded, int files) {
    List<Interval> all =
        recorded.stream().sorted(Comparator.comparingDouble(Interval::length)).toList();
    return all.isEmpty()
            || (all.size() == files
                && all.get(all.size() - 1).length() <= all.get(0).length() * (1 + Pace.TOLERANCE))
        ? Optional.empty()
        : Optional.of(all.get(Pace.commonAmong(all.size())).toString());
  }

  @Override
  public String toString() {
    return new BigDecimal(length, DIGITS).stripTrailingZeros().toPlainString()
        + (inSeconds ? "s" : "");
  }
}
