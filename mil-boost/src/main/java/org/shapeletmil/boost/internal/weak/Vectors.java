package org.shapeletmil.boost.internal.weak;

import java.util.Arrays;
import java.util.Optional;
import org.shapeletmil.api.learn.Combination;

/** Arithmetic on dense coefficient vectors. */
final class Vectors {
  /** Coefficients this much smaller than the largest are a solver's rounding of zero. */
  private static final double NOISE = 1e-8;

  private Vectors() {}

  static double dot(Combination alpha, double[] row) {
    double sum = 0;
    for (int k = 0; k < alpha.candidates().length; k++) {
      sum += alpha.coefficients()[k] * row[alpha.candidates()[k]];
    }
    return sum;
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns the coefficients that are not rounding noise, if any exceeds {@code floor}. */
  static Optional<Combination> combination(double[] alpha, double floor) {
    double threshold = Math.max(floor, NOISE * largest(alpha));
    int[] candidates = new int[alpha.length];
    double[] coefficients = new double[alpha.length];
    int count = 0;
    for (int z = 0; z < alpha.length; z++) {
      if (Math.abs(alpha[z]) > threshold) {
        candidates[count] = z;
        coefficients[count++] = alpha[z];
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new Combination(Arrays.copyOf(candidates, count), Arrays.copyOf(coefficients, count)));
  }
}
