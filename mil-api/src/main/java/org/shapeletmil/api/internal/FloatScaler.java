package org.shapeletmil.api.internal;

import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.instance.DenseInstances;

/** Scales bags of floats in single precision, in loops that the compiler vectorises. */
final class FloatScaler {
  private final FeatureScaler exact;
  private final float[] centres;

  /** What rounding took off each centre. */
  private final float[] remainders;

  private final float[] factors;

  FloatScaler(FeatureScaler exact) {
    this.exact = exact;
    centres = new float[exact.dimension()];
    remainders = new float[centres.length];
    factors = new float[centres.length];
    for (int j = 0; j < centres.length; j++) {
      centres[j] = (float) exact.centres()[j];
      remainders[j] = (float) (exact.centres()[j] - centres[j]);
      factors[j] = exact.factors().length == 0 ? 1 : (float) exact.factors()[j];
    }
  }

  DenseInstances instances(Bag bag, boolean unitLength) {
    int dimension = centres.length;
    float[] data = new float[Math.multiplyExact(bag.size(), dimension)];
    // A lazy bag is read at once; one in memory is spared that pass.
    if (bag.isLazy()) {
      bag.copyInstances(0, bag.size(), data);
    }
    float[] row = new float[dimension];
    float[] scale = new float[bag.size()];
    float[] squaredNorms = new float[bag.size()];
    for (int i = 0; i < scale.length; i++) {
      load(bag, data, i, row);
      scale(row);
      double sum = sumOfSquares(row);
      if (!Double.isFinite(sum)) {
        load(bag, data, i, row);
        sum = scaleExactly(row);
      }
      System.arraycopy(row, 0, data, i * dimension, dimension);
      boolean stretched = unitLength && sum > 0;
      scale[i] = stretched ? (float) (1 / Math.sqrt(sum)) : 1;
      squaredNorms[i] = stretched ? 1 : (float) sum;
    }
    return new DenseInstances(
        data, scale.length, dimension, dimension, 1, new float[scale.length], scale, squaredNorms);
  }

  /** Copies an unscaled instance; that of a lazy bag from what has been read. */
  private static void load(Bag bag, float[] read, int instance, float[] row) {
    if (bag.isLazy()) {
      System.arraycopy(read, instance * row.length, row, 0, row.length);
    } else {
      bag.copyInstances(instance, instance + 1, row);
    }
  }

  private void scale(float[] row) {
    for (int j = 0; j < row.length; j++) {
      row[j] = (row[j] - centres[j] - remainders[j]) * factors[j];
    }
  }

  /** For a row with a missing or a huge value. Returns its sum of squares. */
  private double scaleExactly(float[] row) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      row[j] = exact.scale(j, row[j]);
      sum += (double) row[j] * row[j];
    }
    return sum;
  }

  /** Few of its additions wait for the one before. */
  private static double sumOfSquares(float[] row) {
    double sum = 0;
    int j = 0;
    for (; j < row.length - 7; j += 8) {
      sum +=
          ((square(row[j]) + square(row[j + 1])) + (square(row[j + 2]) + square(row[j + 3])))
              + ((square(row[j + 4]) + square(row[j + 5]))
                  + (square(row[j + 6]) + square(row[j + 7])));
    }
    for (; j < row.length; j++) {
      sum += square(row[j]);
    }
    return sum;
  }

  private static float square(float value) {
    return value * value;
  }
}
