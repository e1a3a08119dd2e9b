package org.shapeletmil.reduction.internal;

import java.util.SplittableRandom;

/** Weighted draws with replacement. */
final class Roulette {
  private Roulette() {}

  /** Returns indices drawn in proportion to their weights, or none if no weight is positive. */
  static int[] draw(float[] weights, int count, SplittableRandom random) {
    double[] ends = new double[weights.length];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i] > 0 ? weights[i] : 0;
      ends[i] = total;
    }
    int[] drawn = new int[total > 0 ? count : 0];
    for (int k = 0; k < drawn.length; k++) {
      drawn[k] = firstAbove(ends, random.nextDouble(total));
    }
    return drawn;
  }

  private static int firstAbove(double[] ends, double point) {
    int low = 0;
    int high = ends.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ends[middle] > point) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
