package org.shapeletmil.kernels.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * For each word, how many of a string's words lie within some mismatches of it (Leslie et al.
 * 2004). With no mismatches that is the string's spectrum.
 */
final class MismatchFeatures implements WordFeatures {
  /** The most numbers that one set of patterns remembers about the words it has met. */
  private static final int REMEMBERED_VALUES = 1 << 19;

  /** What a remembered word costs beyond its numbers, in the same unit. */
  private static final int ENTRY_OVERHEAD = 16;

  private final int k;

  /** The words near both of two words, by the Hamming distance between those. */
  private final double[] shared;

  MismatchFeatures(int k, int mismatches, int alphabet) {
    WordFeatures.checkLength(k);
    checkArgument(mismatches >= 0 && mismatches < k, "mismatches must be from 0 to k - 1");
    checkArgument(
        alphabet > 1 && alphabet <= Character.MAX_CODE_POINT,
        "alphabet must be from 2 to the number of Unicode letters");
    this.k = k;
    shared = new double[k + 1];
    Arrays.setAll(shared, apart -> sharedNeighbours(apart, mismatches, alphabet));
  }

  /**
   * Counts by cases: a neighbour changes some letters on which the two words agree, and where they
   * differ it takes a third letter, the first word's, or the second's.
   */
  private double sharedNeighbours(int apart, int mismatches, int alphabet) {
    double total = 0;
    for (int changed = 0; changed <= k - apart; changed++) {
      for (int third = 0; third <= apart; third++) {
        for (int first = 0; first <= apart - third; first++) {
          if (changed + third + Math.max(first, apart - third - first) <= mismatches) {
            total +=
                Math.pow(alphabet - 1, changed)
                    * Math.pow(alphabet - 2, third)
                    * LongMath.binomial(k - apart, changed)
                    * LongMath.binomial(apart, third)
                    * LongMath.binomial(apart - third, first);
          }
        }
      }
    }
    return total;
  }

  /**
   * Data may hold more letters than the stated alphabet. The product stays definite even then if it
   * is a non-negative mix of the kernels "equal but for t given positions".
   */
  @Override
  public boolean isDefinite() {
    double[] mix = shared.clone();
    for (int apart = k; apart >= 0; apart--) {
      for (int t = apart + 1; t <= k; t++) {
        mix[apart] -= mix[t] * LongMath.binomial(k - apart, t - apart);
      }
    }
    return Arrays.stream(mix).allMatch(weight -> weight >= 0);
  }

  @Override
  public double dot(double[] x, double[] z) {
    double sum = 0;
    for (int i = 0; i + k <= x.length; i++) {
      sum += wordDot(x, i, z);
    }
    return sum;
  }

  private double wordDot(double[] x, int start, double[] z) {
    double sum = 0;
    for (int j = 0; j + k <= z.length; j++) {
      int apart = 0;
      for (int t = 0; t < k; t++) {
        apart += (int) x[start + t] == (int) z[j + t] ? 0 : 1;
      }
      sum += shared[apart];
    }
    return sum;
  }

  /** Windows repeat few words, so each word's products with all patterns are remembered. */
  @Override
  public Function<double[], double[]> dotsWith(List<double[]> patterns) {
    Map<ImmutableDoubleArray, double[]> known = new ConcurrentHashMap<>();
    int capacity = REMEMBERED_VALUES / (patterns.size() + k + ENTRY_OVERHEAD);
    return x -> {
      double[] sums = new double[patterns.size()];
      ImmutableDoubleArray letters = ImmutableDoubleArray.copyOf(x);
      for (int i = 0; i + k <= x.length; i++) {
        ImmutableDoubleArray word = letters.subArray(i, i + k);
        double[] dots = known.get(word);
        if (dots == null) {
          int start = i;
          dots = patterns.stream().mapToDouble(z -> wordDot(x, start, z)).toArray();
          // Overlapping windows come back to the latest words, so those must always find room.
          if (known.size() >= capacity) {
            known.clear();
          }
          known.put(word.trimmed(), dots);
        }
        for (int p = 0; p < sums.length; p++) {
          sums[p] += dots[p];
        }
      }
      return sums;
    };
  }
}
