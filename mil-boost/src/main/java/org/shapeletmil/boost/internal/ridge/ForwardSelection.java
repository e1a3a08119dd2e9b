package org.shapeletmil.boost.internal.ridge;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Picks features one at a time, each the one that lowers the penalised squared error most. */
public final class ForwardSelection {
  private ForwardSelection() {}

  /**
   * Returns {@code count} of the design's features, in rising order, for a penalty on the scale of
   * the chosen ones.
   */
  public static int[] of(Design design, int count, double penalty) {
    int features = design.width;
    // What each feature has left of its length and its correlation with each target, once the
    // chosen ones are projected out: a pivoted Cholesky factorisation of the penalised Gram matrix.
    double[][] correlations = design.combine(design.targets);
    double[] lengths = new double[features];
    Arrays.fill(lengths, penalty * count / features);
    for (int at = 0; at < design.features.length; at++) {
      lengths[at % features] += design.features[at] * design.features[at];
    }

    List<double[]> factors = new ArrayList<>();
    BitSet chosen = new BitSet();
    while (factors.size() < Math.min(count, features)) {
      int best = best(correlations, lengths, chosen);
      chosen.set(best);
      double[] factor = design.combine(new double[][] {design.column(best)})[0];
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
