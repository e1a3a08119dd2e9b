package org.shapeletmil.api.data;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.shapeletmil.api.InputException;

/** Dense rows in double precision. */
record DoubleRows(double[][] rows, int dimension) implements Rows {
  /** Returns a copy of finite rows, each of which has the length that is expected of it. */
  static double[][] checkedCopy(double[][] rows, IntUnaryOperator lengthOfRow) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < copy.length; i++) {
      int expected = lengthOfRow.applyAsInt(i);
      if (copy[i].length != expected) {
        throw new InputException(
            "instance " + (i + 1) + " has " + copy[i].length + " features, not " + expected);
      }
      if (firstInfinity(copy[i]) >= 0) {
        throw Rows.infinite(i);
      }
    }
    return copy;
  }

  /** Returns the position of the first infinity, or -1. */
  static int firstInfinity(double[] values) {
    for (int j = 0; j < values.length; j++) {
      if (Double.isInfinite(values[j])) {
        return j;
      }
    }
    return -1;
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public boolean isSinglePrecision() {
    return false;
  }

  @Override
  public double[] values(int row) {
    return rows[row].clone();
  }

  @Override
  public void copy(int from, int to, float[] target) {
    for (int i = from; i < to; i++) {
      double[] row = rows[i];
      int start = (i - from) * dimension;
      for (int j = 0; j < row.length; j++) {
        target[start + j] = (float) row[j];
      }
    }
  }

  @Override
  public Rows select(int[] kept) {
    return new DoubleRows(
        Arrays.stream(kept).mapToObj(i -> rows[i]).toArray(double[][]::new), dimension);
  }

  @Override
  public Rows columns(int[] sourceOf) {
    return new DoubleRows(
        Arrays.stream(rows)
            .map(row -> Arrays.stream(sourceOf).mapToDouble(j -> row[j]).toArray())
            .toArray(double[][]::new),
        sourceOf.length);
  }
}
