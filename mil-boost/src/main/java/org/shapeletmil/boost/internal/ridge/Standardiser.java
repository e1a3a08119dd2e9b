package org.shapeletmil.boost.internal.ridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.sampling.LabelTable;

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
  public static Standardiser fit(ResponseMatrix responses) {
    int[] columns = IntStream.range(0, responses.width()).toArray();
    double[] weights = responses.labels().weights();
    double total = Arrays.stream(weights).sum();
    double[] means = means(responses);
    double[] variances = new double[columns.length];

    for (int i = 0; i < weights.length; i++) {
      float[] row = responses.rows().get(i);
      double share = weights[i] / total;
      for (int j = 0; j < means.length; j++) {
        variances[j] += share * (row[j] - means[j]) * (row[j] - means[j]);
      }
    }
    Arrays.setAll(variances, j -> factor(means[j], variances[j]));
    return new Standardiser(columns, means, variances);
  }

  private static double[] means(ResponseMatrix responses) {
    double[] weights = responses.labels().weights();
    double total = Arrays.stream(weights).sum();
    double[] means = new double[responses.width()];
    for (int i = 0; i < weights.length; i++) {
      add(means, weights[i] / total, responses.rows().get(i));
    }
    return means;
  }

  private static void add(double[] sums, double factor, float[] row) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * row[j];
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
   * Returns, for each response, one over the share of its variance that lies within the classes.
   */
  public double[] separation(ResponseMatrix responses) {
    LabelTable labels = responses.labels();
    double total = Arrays.stream(labels.weights()).sum();
    double[] between = new double[columns.length];
    for (List<Integer> ofClass : labels.byClass(labels.rows())) {
      double weight = ofClass.stream().mapToDouble(row -> labels.weights()[row]).sum();
      double[] classMeans = new double[responses.width()];
      ofClass.forEach(
          row -> add(classMeans, labels.weights()[row] / weight, responses.rows().get(row)));
      for (int j = 0; j < between.length; j++) {
        double shift = (classMeans[columns[j]] - means[j]) * factors[j];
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
    int[] kept =
        IntStream.range(0, columns.length)
            .filter(j -> variances[j] > 0 && factors[j] > 0)
            .toArray();
    double total = Arrays.stream(kept).mapToDouble(j -> variances[j]).sum();
    return new Standardiser(
        Arrays.stream(kept).map(j -> columns[j]).toArray(),
        Arrays.stream(kept).mapToDouble(j -> means[j]).toArray(),
        Arrays.stream(kept)
            .mapToDouble(j -> factors[j] * Math.sqrt(variances[j] / total))
            .toArray());
  }

  /** Returns this one with the means of other rows. */
  public Standardiser centredOn(ResponseMatrix responses) {
    double[] all = means(responses);
    return new Standardiser(
        columns, Arrays.stream(columns).mapToDouble(j -> all[j]).toArray(), factors);
  }

  /** Returns this one for responses that are already picked. */
  public Standardiser picked() {
    return new Standardiser(IntStream.range(0, columns.length).toArray(), means, factors);
  }

  /** Writes one row, standardised and times {@code scale}, from a position on. */
  void apply(float[] responses, double scale, float[] target, int at) {
    for (int j = 0; j < columns.length; j++) {
      target[at + j] = (float) (scale * (responses[columns[j]] - means[j]) * factors[j]);
    }
  }

  /**
   * Returns a fit to the standardised responses as a sum over the raw ones, in single precision
   * like them.
   */
  WeightedSum undo(double[] biases, double[][] weights) {
    for (double[] ofOutput : weights) {
      Arrays.setAll(ofOutput, j -> (float) (ofOutput[j] * factors[j]));
    }
    return WeightedSum.of(biases, weights, means);
  }
}
