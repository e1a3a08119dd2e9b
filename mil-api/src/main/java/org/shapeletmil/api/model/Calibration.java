package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/**
 * Turns scores into probabilities: the softmax of {@code slope * scores}. The most probable class
 * is therefore always the predicted one.
 *
 * @param slope the inverse temperature; positive
 */
public record Calibration(double slope) {
  private static final int BISECTIONS = 40;
  private static final double SLOPE_RANGE = 1e4;

  /** Checks the slope. */
  public Calibration {
    checkArgument(slope > 0 && Double.isFinite(slope), "the slope must be positive");
  }

  /**
   * Returns the slope under which the true classes are likeliest. As in Platt scaling, the targets
   * are pulled towards uniform by one sample a class, so separable scores still give a finite
   * slope.
   *
   * @param scores scores of samples that the scorer was not trained on, by sample and class
   * @param truth each sample's class
   */
  public static Calibration fit(double[][] scores, int[] truth) {
    return fit(scores, truth, 1);
  }

  /**
   * Like {@link #fit(double[][], int[])}, but pulls the targets by {@code pull} samples a class.
   * With many classes and few samples, a whole one for each would outweigh the evidence.
   */
  public static Calibration fit(double[][] scores, int[] truth, double pull) {
    double[] equal = new double[truth.length];
    Arrays.fill(equal, 1);
    return fit(scores, truth, equal, pull);
  }

  /**
   * Like {@link #fit(double[][], int[], double)}, for samples of unequal weight. They count as many
   * equal ones as would give as exact a mean (Kish 1965).
   */
  public static Calibration fit(double[][] scores, int[] truth, double[] weights, double pull) {
    double size =
        Arrays.stream(scores).flatMapToDouble(Arrays::stream).map(Math::abs).average().orElse(0);
    if (!(size > Float.MIN_NORMAL)) {
      return new Calibration(1);
    }
    double count =
        Math.pow(Arrays.stream(weights).sum(), 2) / Arrays.stream(weights).map(w -> w * w).sum();
    double low = 1 / (size * SLOPE_RANGE);
    double high = SLOPE_RANGE / size;
    for (int step = 0; step < BISECTIONS; step++) {
      Calibration middle = new Calibration(Math.sqrt(low * high));
      if (middle.lossGradient(scores, truth, weights, count, pull) > 0) {
        high = middle.slope;
      } else {
        low = middle.slope;
      }
    }
    return new Calibration(low);
  }

  /** Returns the probability of each class. */
  public double[] probabilities(double[] scores) {
    double top = Doubles.max(scores);
    double[] probabilities = new double[scores.length];
    double sum = 0;
    for (int c = 0; c < scores.length; c++) {
      probabilities[c] = Math.exp(slope * (scores[c] - top));
      sum += probabilities[c];
    }
    for (int c = 0; c < scores.length; c++) {
      probabilities[c] /= sum;
    }
    return probabilities;
  }

  private double lossGradient(
      double[][] scores, int[] truth, double[] weights, double count, double pull) {
    double gradient = 0;
    for (int i = 0; i < truth.length; i++) {
      double[] probabilities = probabilities(scores[i]);
      double total = count + pull * probabilities.length;
      for (int c = 0; c < probabilities.length; c++) {
        double target = (c == truth[i] ? count + pull : pull) / total;
        gradient += weights[i] * (probabilities[c] - target) * scores[i][c];
      }
    }
    return gradient;
  }
}
