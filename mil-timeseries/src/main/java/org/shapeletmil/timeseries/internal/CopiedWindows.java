package org.shapeletmil.timeseries.internal;

import org.shapeletmil.api.instance.DenseInstances;

/**
 * Writes windows out one by one, coordinate after coordinate, where they cannot be offsets into one
 * array: over several channels, or when each must be centred in double precision.
 */
final class CopiedWindows {
  private CopiedWindows() {}

  /**
   * Returns the windows of some signals, one channel after the other in each.
   *
   * @param flat a normalised window whose standard deviation is not above this becomes zeros
   */
  static DenseInstances of(double[][] signals, WindowShape shape, int count, double flat) {
    int dimension = signals.length * shape.length();
    float[] data = new float[Math.multiplyExact(dimension, count)];
    double[] squares = new double[count];
    double[] rounding = new double[count];
    for (int c = 0; c < signals.length; c++) {
      double[] means = shape.normalize() ? means(signals[c], shape, count) : new double[count];
      for (int j = 0; j < shape.length(); j++) {
        copy(signals[c], j * shape.step(), means, data, (c * shape.length() + j) * count, squares);
      }
      for (int i = 0; i < count; i++) {
        rounding[i] += Outliers.ROUNDING * Math.abs(means[i]);
      }
    }
    float[] scale = new float[count];
    float[] squaredNorms = new float[count];
    for (int i = 0; i < count; i++) {
      if (shape.normalize()) {
        double deviation = Math.sqrt(squares[i] / dimension);
        boolean varies = deviation > flat && deviation > rounding[i];
        scale[i] = varies ? (float) (1 / deviation) : 0;
        squaredNorms[i] = varies ? dimension : 0;
      } else {
        scale[i] = 1;
        squaredNorms[i] = (float) squares[i];
      }
    }
    return new DenseInstances(
        data, count, dimension, 1, count, new float[count], scale, squaredNorms);
  }

  private static double[] means(double[] signal, WindowShape shape, int count) {
    double[] means = new double[count];
    double share = 1.0 / shape.length();
    for (int j = 0; j < shape.length(); j++) {
      int from = j * shape.step();
      for (int i = 0; i < count; i++) {
        means[i] += signal[from + i] * share;
      }
    }
    return means;
  }

  private static void copy(
      double[] signal, int from, double[] means, float[] data, int at, double[] squares) {
    for (int i = 0; i < means.length; i++) {
      double value = signal[from + i] - means[i];
      data[at + i] = (float) value;
      squares[i] += value * value;
    }
  }
}
