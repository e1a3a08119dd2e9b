package org.shapeletmil.boost.internal.ridge;

import java.util.Arrays;
import org.shapeletmil.api.model.WeightedSum;

/**
 * Brings responses to mean 0 and variance 1.
 *
 * @param means by shapelet
 * @param factors by shapelet; 0 for one whose response is constant
 */
public record Standardiser(double[] means, double[] factors) {
  /** A response that varies by less than this share of its size varies only by rounding. */
  private static final double CONSTANT = 1e-5;

  private static final double SMALLEST_DEVIATION = 1e-30;

  /** Measures the columns of a table with at least one row. */
  public static Standardiser fit(double[][] table) {
    double[] means = new double[table[0].length];
    double[] factors = new double[means.length];
    for (double[] row : table) {
      Algebra.addScaled(means, 1.0 / table.length, row, means.length);
    }
    for (double[] row : table) {
      for (int j = 0; j < means.length; j++) {
        factors[j] += (row[j] - means[j]) * (row[j] - means[j]);
      }
    }
    Arrays.setAll(factors, j -> factor(means[j], factors[j] / table.length));
    return new Standardiser(means, factors);
  }

  /** Returns one over the standard deviation, or 0 for a constant response. */
  public static double factor(double mean, double variance) {
    double deviation = Math.sqrt(variance);
    return deviation > Math.max(SMALLEST_DEVIATION, CONSTANT * Math.abs(mean)) ? 1 / deviation : 0;
  }

  /** Returns one row, standardised. */
  public double[] apply(double[] responses) {
    double[] row = new double[means.length];
    for (int j = 0; j < row.length; j++) {
      row[j] = (responses[j] - means[j]) * factors[j];
    }
    return row;
  }

  /** Returns a fit to standardised responses as a sum over the raw ones. */
  public WeightedSum undo(Ridge.Fit fit) {
    double[][] weights = new double[fit.biases().length][means.length];
    for (int c = 0; c < weights.length; c++) {
      double[] standardised = fit.weights()[c];
      Arrays.setAll(weights[c], j -> standardised[j] * factors[j]);
    }
    return WeightedSum.of(fit.biases(), weights, means);
  }
}
