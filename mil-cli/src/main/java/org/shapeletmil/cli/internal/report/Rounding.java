package org.shapeletmil.cli.internal.report;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/** Shortens numbers to what a picture can show, which keeps the page small. */
final class Rounding {
  private static final int DIGITS_OF_RANGE = 3;

  private Rounding() {}

  /** Rounds relative to the values' range, not their size, so a large offset loses no shape. */
  static double[] forDrawing(double[] values) {
    var known = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double range = known.getMax() - known.getMin();
    if (!(range > 0) || Double.isInfinite(range)) {
      return values;
    }
    int decimals = DIGITS_OF_RANGE - (int) Math.floor(Math.log10(range));
    return Arrays.stream(values).map(value -> round(value, decimals)).toArray();
  }

  static double stronger(double one, double other) {
    return Math.abs(other) > Math.abs(one) ? other : one;
  }

  static double largestSize(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Returns values as whole percentages of a size; all 0 if that is. */
  static List<Integer> percentages(double[] values, double size) {
    return Ints.asList(
        Arrays.stream(values).mapToInt(value -> (int) Math.round(100 * value / size)).toArray());
  }

  private static double round(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue()
        : value;
  }
}
