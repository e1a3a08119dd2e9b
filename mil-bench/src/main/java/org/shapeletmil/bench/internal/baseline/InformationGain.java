package org.shapeletmil.bench.internal.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Rates a shapelet by the best threshold on its distances (Ye and Keogh 2009). */
final class InformationGain {
  private InformationGain() {}

  /**
   * A threshold's merit.
   *
   * @param gain the fall in entropy, in bits
   * @param gap the distance between the nearest samples on its two sides, which breaks ties
   */
  record Split(double gain, double gap) {
    static final Comparator<Split> BEST_FIRST =
        Comparator.comparingDouble(Split::gain).thenComparingDouble(Split::gap).reversed();
  }

  /**
   * Returns the best split of samples into those inside a class and the rest, by distances of at
   * least 0.
   */
  static Split bestSplit(float[] distances, IntPredicate inside, IntToDoubleFunction weight) {
    // The bits of floats that are not negative sort like the floats.
    long[] order = new long[distances.length];
    Arrays.setAll(
        order,
        row -> ((long) Float.floatToIntBits(Math.abs(distances[row])) << Integer.SIZE) | row);
    Arrays.sort(order);
    double[] all = new double[2];
    for (int row = 0; row < distances.length; row++) {
      all[inside.test(row) ? 1 : 0] += weight.applyAsDouble(row);
    }
    double before = bits(all[0], all[1]);
    double[] near = new double[2];
    Split best = new Split(0, 0);
    for (int k = 0; k + 1 < order.length; k++) {
      int row = (int) order[k];
      near[inside.test(row) ? 1 : 0] += weight.applyAsDouble(row);
      double gap = distances[(int) order[k + 1]] - distances[row];
      if (gap > 0) {
        double after = bits(near[0], near[1]) + bits(all[0] - near[0], all[1] - near[1]);
        Split split = new Split((before - after) / (all[0] + all[1]), gap);
        best = Split.BEST_FIRST.compare(split, best) < 0 ? split : best;
      }
    }
    return best;
  }

  /** Returns the entropy of two weights times their sum. */
  private static double bits(double a, double b) {
    return a <= 0 || b <= 0
        ? 0
        : -(a * Math.log(a / (a + b)) + b * Math.log(b / (a + b))) / Math.log(2);
  }
}
