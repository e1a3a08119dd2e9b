package org.shapeletmil.boost.internal.ridge;

import java.util.Arrays;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The rows of a regression.
 *
 * @param features by row and then by feature; standardised
 * @param targets by row and then by output: 1 for the row's class, else -1
 * @param weights by row; only their ratios matter
 */
public record Design(double[][] features, double[][] targets, double[] weights) {
  /** Returns the design that scores each class against the rest. */
  public static Design of(double[][] features, LabelTable labels) {
    int[] outputs = labels.targets();
    double[][] targets =
        Arrays.stream(labels.classOf())
            .mapToObj(
                actual -> Arrays.stream(outputs).mapToDouble(c -> c == actual ? 1 : -1).toArray())
            .toArray(double[][]::new);
    return new Design(features, targets, labels.weights());
  }

  /** Returns the weighted mean of each column of the features or the targets. */
  double[] means(double[][] table) {
    double total = Arrays.stream(weights).sum();
    double[] means = new double[table[0].length];
    for (int i = 0; i < table.length; i++) {
      Algebra.addScaled(means, weights[i] / total, table[i], means.length);
    }
    return means;
  }

  /** Returns rows centred and scaled so that plain least squares on them is the weighted fit. */
  double[][] whitened(double[][] table) {
    double meanWeight = Arrays.stream(weights).sum() / weights.length;
    double[] means = means(table);
    double[][] rows = new double[table.length][means.length];
    for (int i = 0; i < rows.length; i++) {
      double root = Math.sqrt(weights[i] / meanWeight);
      for (int j = 0; j < means.length; j++) {
        rows[i][j] = root * (table[i][j] - means[j]);
      }
    }
    return rows;
  }
}
