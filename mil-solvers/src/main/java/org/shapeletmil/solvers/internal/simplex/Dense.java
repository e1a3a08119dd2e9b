package org.shapeletmil.solvers.internal.simplex;

/** The inner loops. Their order of operations is fixed, so results do not depend on the JIT. */
final class Dense {
  private Dense() {}

  static void addScaled(double factor, double[] x, double[] sum, int length) {
    for (int j = 0; j < length; j++) {
      sum[j] += factor * x[j];
    }
  }

  static double dot(double[] x, double[] y, int length) {
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j + 1 < length; j += 2) {
      even += x[j] * y[j];
      odd += x[j + 1] * y[j + 1];
    }
    return j < length ? even + odd + x[j] * y[j] : even + odd;
  }

  /** Returns the product of a dense vector and one that is listed by index. */
  static double dot(double[] dense, int[] indices, double[] values, int count) {
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j + 1 < count; j += 2) {
      even += dense[indices[j]] * values[j];
      odd += dense[indices[j + 1]] * values[j + 1];
    }
    return j < count ? even + odd + dense[indices[j]] * values[j] : even + odd;
  }
}
