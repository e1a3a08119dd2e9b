package org.shapeletmil.bench.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One method's figures for one measurement.
 *
 * @param name the configuration or the published method
 * @param ours whether this run measured it
 * @param values by data set, the mean over folds and seeds; NaN where there is none
 * @param deviations by data set, the standard deviation over folds and seeds
 */
record Column(String name, boolean ours, double[] values, double[] deviations) {
  /** Returns the sets for which all the columns have a figure. */
  static int[] commonSets(List<Column> columns) {
    return IntStream.range(0, columns.get(0).values.length)
        .filter(set -> columns.stream().allMatch(column -> column.has(set)))
        .toArray();
  }

  boolean has(int set) {
    return !Double.isNaN(values[set]);
  }

  double[] at(int[] sets) {
    return Arrays.stream(sets).mapToDouble(set -> values[set]).toArray();
  }

  /** Returns the mean over the sets; NaN if there are none or one has no figure. */
  double mean(int[] sets) {
    return Arrays.stream(at(sets)).average().orElse(Double.NaN);
  }

  /** Returns the mean over the sets that have a figure. */
  double mean() {
    return mean(commonSets(List.of(this)));
  }
}
