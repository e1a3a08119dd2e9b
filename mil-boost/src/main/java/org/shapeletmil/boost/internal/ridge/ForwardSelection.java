package org.shapeletmil.boost.internal.ridge;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Picks features one at a time, each the one that lowers the penalised squared error most. */
public final class ForwardSelection {
  private ForwardSelection() {}

  /** Returns {@code count} of the design's features, in rising order. */
  public static int[] of(Design design, int count) {
    double[][] x = design.whitened(design.features());
    int features = x[0].length;
    // What each feature has left of its length and its correlation with each target, once the
    // chosen ones are projected out: a pivoted Cholesky factorisation of the penalised Gram matrix.
    double[][] correlations =
        Arrays.stream(Algebra.transpose(design.whitened(design.targets())))
            .map(y -> Algebra.combine(x, y))
            .toArray(double[][]::new);
    double[][] columns = Algebra.transpose(x);
    double[] lengths =
        Arrays.stream(columns)
            .mapToDouble(column -> Algebra.dot(column, column) + Ridge.penalty(count))
            .toArray();
    List<double[]> factors = new ArrayList<>();
    BitSet chosen = new BitSet();
    while (factors.size() < count) {
      int best = best(correlations, lengths, chosen);
      chosen.set(best);
      double[] factor = Algebra.combine(x, columns[best]);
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
