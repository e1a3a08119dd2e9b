package org.shapeletmil.bench.internal.baseline;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.shapeletmil.api.plugin.Options;

/** Reads the options of baselines. */
final class Grids {
  private Grids() {}

  /** Returns an option's positive values, written with plus signs between them, in rising order. */
  static List<Double> positive(Options options, String key) {
    List<Double> values = new ArrayList<>();
    for (String text : Splitter.onPattern("(?<![eE])\\+").split(options.text(key))) {
      Double value = Doubles.tryParse(text);
      if (value == null || !(value > 0) || value.isInfinite()) {
        throw new IllegalArgumentException(
            key + " must be a positive number, or several joined by +, not '" + text + "'");
      }
      values.add(value);
    }
    return values.stream().distinct().sorted().toList();
  }

  /** Returns an option that counts something. */
  static int count(Options options, String key, int most) {
    int count = options.integer(key);
    checkArgument(count >= 1 && count <= most, "%s must be from 1 to %s, not %s", key, most, count);
    return count;
  }
}
