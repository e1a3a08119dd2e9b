package org.shapeletmil.boost.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks some of the responses, centres them and scales them.
 *
 * @param columns the responses that it picks
 * @param means by picked response
 * @param factors by picked response; 0 for one that is constant
 */
public record Standardiser(int[] columns, double[] means, double[] factors) {
  /** A response that varies by less than this share of its size varies only by rounding. */
  private static final double CONSTANT = 1e-5;

  private static final double SMALLEST_DEVIATION = 1e-30;

  /** Bounds how far a response can be favoured for varying little within the classes. */
  private static final double LEAST_WITHIN = 0.05;

  /** Returns the one that brings all responses to weighted mean 0 and variance 1. */
  public static Standardiser fit(List<float[]> rows, double[] weights) {
    int[] columns = IntStream.range(0, rows.get(0).length).toArray();
    double total = Arrays.stream(weights).sum();
    double[] means = new double[columns.length];
    for (int i = 0; i < weights.length; i++) {
      add(means, weights[i] / total, rows.get(i));
    }
    double[] variances = new double[columns.length];

    for (int i = 0; i < weights.length; i++) {
      addSquares(variances, weights[i] / total, rows.get(i), means);
    }
    Arrays.setAll(variances, j -> factor(means[j], variances[j]));
    return new Standardiser(columns, means, variances);
  }

  private static void add(double[] sums, double factor, float[] row) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * row[j];
    }
  }

  private static void addSquares(double[] sums, double factor, float[] row, double[] means) {
    for (int j = 0; j < sums.length; j++) {
      double excess = row[j] - means[j];
      sums[j] += factor * excess * excess;
    }
  }

  /** Returns one over the standard deviation of some responses, or 0 if they are constant. */
  public static double factor(double[] responses) {
    double sum = 0;
    for (double response : responses) {
      sum += response;
    }
    double mean = sum / responses.length;
    double squares = 0;
    for (double response : responses) {
      squares += (response - mean) * (response - mean);
    }
    return factor(mean, squares / responses.length);
  }

  private static double factor(double mean, double variance) {
    double deviation = Math.sqrt(variance);
    return deviation > Math.max(SMALLEST_DEVIATION, CONSTANT * Math.abs(mean)) ? 1 / deviation : 0;
  }

  /**
   * Returns, for each response, one over the share of its variance that lies within some strata.
   */
  public double[] separation(List<float[]> rows, double[] weights, List<List<Integer>> strata) {
    double total = Arrays.stream(weights).sum();
    double[] between = new double[columns.length];
    for (List<Integer> stratum : strata) {
      double weight = stratum.stream().mapToDouble(row -> weights[row]).sum();
      double[] own = new double[rows.get(0).length];
      stratum.forEach(row -> add(own, weights[row] / weight, rows.get(row)));
      for (int j = 0; j < between.length; j++) {
        double shift = (own[columns[j]] - means[j]) * factors[j];
        between[j] += weight / total * shift * shift;
      }
    }
    return Arrays.stream(between).map(share -> 1 / (1 + LEAST_WITHIN - share)).toArray();
  }

  /**
   * Returns the one that gives the responses variances in proportion to these, and summing to 1, so
   * that a penalty means the same for any number of them. Those with no variance are left out.
   */
  public Standardiser weighted(double[] variances) {
    // Plain loops, because this runs for each family and fold.
    int[] kept = new int[columns.length];
    int count = 0;
    double total = 0;
    for (int j = 0; j < columns.length; j++) {
      if (variances[j] > 0 && factors[j] > 0) {
        kept[count++] = j;
        total += variances[j];
      }
    }
    Standardiser weighted = new Standardiser(new int[count], new double[count], new double[count]);
    for (int k = 0; k < count; k++) {
      weighted.columns[k] = columns[kept[k]];
      weighted.means[k] = means[kept[k]];
      weighted.factors[k] = factors[kept[k]] * Math.sqrt(variances[kept[k]] / total);
    }
    return weighted;
  }

  /** Returns this one for responses that are already picked. */
  public Standardiser picked() {
    return new Standardiser(IntStream.range(0, columns.length).toArray(), means, factors);
  }

  /** Returns the responses that it picks of one row. */
  public float[] pick(float[] row) {
    float[] picked = new float[columns.length];
    for (int j = 0; j < picked.length; j++) {
      picked[j] = row[columns[j]];
    }
    return picked;
  }

  /** Returns the standardised responses of some rows, each times a scale of its own. */
  public DenseBlock block(int[] rows, List<float[]> responses, IntToDoubleFunction scales) {
    float[] values = new float[Math.multiplyExact(rows.length, columns.length)];
    for (int i = 0; i < rows.length; i++) {
      float[] row = responses.get(i);
      double scale = scales.applyAsDouble(i);
      for (int j = 0, at = i * columns.length; j < columns.length; j++) {
        values[at + j] = (float) (scale * (row[columns[j]] - means[j]) * factors[j]);
      }
    }
    return new DenseBlock(rows, values);
  }

  /**
   * Turns a fit to the standardised responses into one to the raw ones, in place, with weights in
   * single precision like them.
   */
  public Linear undo(Linear fit) {
    for (double[] ofOutput : fit.weights()) {
      Arrays.setAll(ofOutput, j -> (float) (ofOutput[j] * factors[j]));
    }
    Arrays.setAll(fit.baselines(), j -> means[j] + fit.baselines()[j] / factors[j]);
    return fit;
  }
}
