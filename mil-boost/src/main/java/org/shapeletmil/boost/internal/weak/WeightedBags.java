package org.shapeletmil.boost.internal.weak;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * The bags of one label that have weight.
 *
 * @param bags their indices
 * @param weights their positive weights d_i
 */
record WeightedBags(int[] bags, double[] weights) {
  /** Weights below this are an LP's rounding of zero; all weights sum to 1. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Returns the bags whose signed weight has the given sign. */
  static WeightedBags of(double[] signedWeights, int sign) {
    int[] bags =
        IntStream.range(0, signedWeights.length)
            .filter(bag -> sign * signedWeights[bag] > NEGLIGIBLE)
            .toArray();
    return new WeightedBags(
        bags, Arrays.stream(bags).mapToDouble(bag -> sign * signedWeights[bag]).toArray());
  }

  int size() {
    return bags.length;
  }

  Responses.Maxima maxima(Responses responses, Combination alpha) {
    return bags.length == 0
        ? new Responses.Maxima(new int[0], new double[0])
        : responses.maxima(alpha, bags);
  }

  /** Returns the weighted sum of one value for each bag. */
  double sum(double[] values) {
    return Algebra.dot(weights, values);
  }
}
