package org.shapeletmil.boost.internal.fit;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Picks features one at a time, each the one that lowers the penalised squared error most. */
public final class ForwardSelection {
  private ForwardSelection() {}

  /**
   * Returns {@code count} of an anchor's features, in rising order, for a penalty on the scale of
   * the chosen ones.
   */
  public static int[] of(Anchor anchor, int count, double penalty) {
    int features = anchor.block.width();
    float[] values = anchor.block.values();
    // What each feature has left of its length and its correlation with each target, once the
    // chosen ones are projected out: a pivoted Cholesky factorisation of the penalised Gram matrix.
    double[][] correlations = anchor.combine(anchor.aims);
    double[] lengths = new double[features];
    Arrays.fill(lengths, penalty * count / features);
    for (int at = 0; at < values.length; at++) {
      lengths[at % features] += values[at] * values[at];
    }

    List<double[]> factors = new ArrayList<>();
    BitSet chosen = new BitSet();
    while (factors.size() < Math.min(count, features)) {
      int best = best(correlations, lengths, chosen);
      chosen.set(best);
      double[] column =
          IntStream.range(0, values.length / features)
              .mapToDouble(i -> values[i * features + best])
              .toArray();
      double[] factor = anchor.combine(new double[][] {column})[0];
      for (double[] earlier : factors) {
        Algebra.addScaled(factor, -earlier[best], earlier, features);
      }
      double pivot = Math.sqrt(lengths[best]);
      for (int j = 0; j < features; j++) {
        factor[j] /= pivot;
        lengths[j] -= factor[j] * factor[j];
      }
      for (double[] correlation : correlations) {
        Algebra.addScaled(correlation, -correlation[best] / pivot, factor, features);
      }
      factors.add(factor);
    }
    return chosen.stream().toArray();
  }

  private static int best(double[][] correlations, double[] lengths, BitSet chosen) {
    double[] gains = new double[lengths.length];
    for (double[] correlation : correlations) {
      for (int j = 0; j < gains.length; j++) {
        gains[j] += correlation[j] * correlation[j] / lengths[j];
      }
    }
    chosen.stream().forEach(j -> gains[j] = -1);
    return Doubles.indexOf(gains, Doubles.max(gains));
  }
}
