package org.shapeletmil.api.data;

/** Dense rows in single precision, one after another in one array. */
record FloatRows(float[] data, int dimension) implements Rows {
  /** Returns the position of the first infinity among the first {@code count} values, or -1. */
  static int firstInfinity(float[] values, int count) {
    // Eight values are passed over at once if their sum is finite.
    int from = 0;
    while (from < count - 7
        && Float.isFinite(
            ((values[from] + values[from + 1]) + (values[from + 2] + values[from + 3]))
                + ((values[from + 4] + values[from + 5])
                    + (values[from + 6] + values[from + 7])))) {
      from += 8;
    }
    for (int j = from; j < count; j++) {
      if (Math.abs(values[j]) > Float.MAX_VALUE) {
        return j;
      }
    }
    return -1;
  }

  @Override
  public int size() {
    return data.length / dimension;
  }

  @Override
  public boolean isSinglePrecision() {
    return true;
  }

  @Override
  public double[] values(int row) {
    double[] values = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      values[j] = data[row * dimension + j];
    }
    return values;
  }

  @Override
  public void copy(int from, int to, float[] target) {
    System.arraycopy(data, from * dimension, target, 0, (to - from) * dimension);
  }

  @Override
  public Rows select(int[] rows) {
    float[] kept = new float[rows.length * dimension];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(data, rows[i] * dimension, kept, i * dimension, dimension);
    }
    return new FloatRows(kept, dimension);
  }

  @Override
  public Rows columns(int[] sourceOf) {
    float[] kept = new float[size() * sourceOf.length];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < sourceOf.length; j++) {
        kept[i * sourceOf.length + j] = data[i * dimension + sourceOf[j]];
      }
    }
    return new FloatRows(kept, sourceOf.length);
  }
}
