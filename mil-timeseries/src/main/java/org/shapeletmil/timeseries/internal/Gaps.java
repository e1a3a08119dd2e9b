package org.shapeletmil.timeseries.internal;

import java.util.Arrays;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;

/** Fills the gaps of a series. */
final class Gaps {
  private Gaps() {}

  /**
   * Replaces NaN by the straight line between its neighbours, at either end by the nearest value,
   * and in a channel without any value by {@code fallback}.
   */
  static void fill(double[] values, double fallback) {
    int known = -1;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        for (int gap = known + 1; gap < t; gap++) {
          values[gap] =
              known < 0
                  ? values[t]
                  : values[known] + (values[t] - values[known]) * (gap - known) / (t - known);
        }
        known = t;
      }
    }
    Arrays.fill(values, known + 1, values.length, known < 0 ? fallback : values[known]);
  }

  /** Returns a copy of one channel of a series, {@linkplain #fill filled}. */
  static double[] filled(Sample series, int channel, double fallback) {
    double[] values = ((Series) series).channel(channel);
    if (((Series) series).hasGaps()) {
      fill(values, fallback);
    }
    return values;
  }
}
