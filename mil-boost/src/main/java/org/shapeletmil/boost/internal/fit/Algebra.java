package org.shapeletmil.boost.internal.fit;

import java.util.stream.IntStream;

/**
 * Dense operations as loops that the JIT compiler vectorises, with the same rounding at any vector
 * width.
 */
public final class Algebra {
  private Algebra() {}

  /** Adds {@code factor * source} to the first {@code length} entries of {@code target}. */
  static void addScaled(double[] target, double factor, double[] source, int length) {
    for (int j = 0; j < length; j++) {
      target[j] += factor * source[j];
    }
  }

  /** Adds {@code factor * source} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] source) {
    addScaled(target, factor, source, target.length);
  }

  /** Returns the dot product. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Returns a lower triangle of zeros. */
  static double[][] triangle(int size) {
    return IntStream.range(0, size).mapToObj(j -> new double[j + 1]).toArray(double[][]::new);
  }

  /** Returns a vector in single precision. */
  public static float[] toFloats(double[] vector) {
    float[] rounded = new float[vector.length];
    for (int j = 0; j < rounded.length; j++) {
      rounded[j] = (float) vector[j];
    }
    return rounded;
  }

  /**
   * Adds the four rows from {@code first} on to a stretch of {@code target}, each times a scale and
   * one of the four factors from {@code at} on.
   */
  static void addFour(
      double[] target,
      int from,
      int to,
      double[][] rows,
      int first,
      double scale,
      double[] factors,
      int at) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double fa = scale * factors[at];
    double fb = scale * factors[at + 1];
    double fc = scale * factors[at + 2];
    double fd = scale * factors[at + 3];
    for (int k = from; k < to; k++) {
      target[k] += (fa * a[k] + fb * b[k]) + (fc * c[k] + fd * d[k]);
    }
  }
}
