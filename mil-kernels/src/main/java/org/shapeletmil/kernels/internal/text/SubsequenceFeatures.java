package org.shapeletmil.kernels.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.shapeletmil.kernels.internal.Columns;

/**
 * For each word, its occurrences as a subsequence, each weighted by decay to the power of the
 * letters that it skips (Lodhi et al. 2002, up to a constant factor).
 */
final class SubsequenceFeatures implements WordFeatures {
  private final int k;
  private final double decay;
  private final Columns.Sweep dots = this::dots;

  SubsequenceFeatures(int k, double decay) {
    WordFeatures.checkLength(k);
    checkArgument(decay > 0 && decay <= 1, "decay must be above 0 and at most 1");
    this.k = k;
    this.decay = decay;
  }

  @Override
  public double dot(double[] x, double[] z) {
    return dots.pair(x, z);
  }

  @Override
  public Function<double[], double[]> dotsWith(List<double[]> patterns) {
    return dots.prepare(patterns);
  }

  /**
   * {@code prefixes[l][j]} sums the common subsequences of l letters in the part of x read so far
   * and the first j letters of a pattern, decayed up to both ends.
   */
  private double[] dots(double[] x, Columns patterns) {
    int length = patterns.length();
    double[] totals = new double[patterns.count()];
    double[] run = new double[patterns.count()];
    double[] ones = new double[patterns.count()];
    Arrays.fill(ones, 1);
    double[][][] prefixes = new double[k][length + 1][];
    Arrays.fill(prefixes[0], ones);
    for (int l = 1; l < k; l++) {
      Arrays.setAll(prefixes[l], j -> new double[patterns.count()]);
    }
    for (double letter : x) {
      for (int j = k - 1; j < length; j++) {
        extend(letter, patterns.values()[j], prefixes[k - 1][j], 1, totals);
      }
      // Longest first, so that each level reads the level below as the last letter left it.
      for (int l = k - 1; l > 0; l--) {
        Arrays.fill(run, 0);
        for (int j = l - 1; j < length - (k - l); j++) {
          extend(letter, patterns.values()[j], prefixes[l - 1][j], decay, run);
          decayAndAdd(prefixes[l][j + 1], run);
        }
      }
    }
    return totals;
  }

  private static void extend(
      double letter, double[] column, double[] shorter, double kept, double[] sums) {
    for (int p = 0; p < sums.length; p++) {
      sums[p] = sums[p] * kept + Letters.match(column[p], letter) * shorter[p];
    }
  }

  private void decayAndAdd(double[] sums, double[] terms) {
    for (int p = 0; p < sums.length; p++) {
      sums[p] = sums[p] * decay + terms[p];
    }
  }
}
