package org.shapeletmil.testkit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;

/**
 * Responses from whole matrices, for running a weak learner alone.
 *
 * @param rows the kernel rows, by bag and instance
 * @param gram the kernel values between the candidates
 * @param isPositiveSemiDefinite what the kernel declares
 */
public record StoredResponses(double[][][] rows, double[][] gram, boolean isPositiveSemiDefinite)
    implements Responses {
  @Override
  public int bags() {
    return rows.length;
  }

  @Override
  public int candidates() {
    return gram.length;
  }

  @Override
  public int instances(int bag) {
    return rows[bag].length;
  }

  @Override
  public double[] row(int bag, int instance) {
    return rows[bag][instance].clone();
  }

  @Override
  public Maxima maxima(Combination alpha, int[] bags) {
    Maxima maxima = new Maxima(new int[bags.length], new double[bags.length]);
    Arrays.fill(maxima.values(), Double.NEGATIVE_INFINITY);
    for (int b = 0; b < bags.length; b++) {
      for (int instance = 0; instance < instances(bags[b]); instance++) {
        double value = 0;
        for (int k = 0; k < alpha.candidates().length; k++) {
          value += alpha.coefficients()[k] * rows[bags[b]][instance][alpha.candidates()[k]];
        }
        if (value > maxima.values()[b]) {
          maxima.values()[b] = value;
          maxima.instances()[b] = instance;
        }
      }
    }
    return maxima;
  }

  /** Returns the sum of y_i d_i h(B_i). */
  public double edge(double[] signedWeights, Combination alpha) {
    double[] values = maxima(alpha, IntStream.range(0, bags()).toArray()).values();
    return IntStream.range(0, bags()).mapToDouble(i -> signedWeights[i] * values[i]).sum();
  }

  /** Returns the start that LPBoost would hand to a weak learner. */
  public Combination bestOneHot(double[] signedWeights) {
    return IntStream.range(0, 2 * candidates())
        .mapToObj(k -> Combination.oneHot(k / 2, k % 2 == 0 ? 1 : -1))
        .max(Comparator.comparingDouble(alpha -> edge(signedWeights, alpha)))
        .orElseThrow();
  }
}
