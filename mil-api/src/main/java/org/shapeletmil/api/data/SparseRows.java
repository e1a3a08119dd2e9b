package org.shapeletmil.api.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;

/** Rows that list some features and are 0 elsewhere. */
record SparseRows(int dimension, int[][] features, double[][] stored) implements Rows {
  static SparseRows checkedCopy(int dimension, int[][] indices, double[][] values) {
    checkArgument(indices.length == values.length, "one row of indices for each row of values");
    for (int[] row : indices) {
      for (int j = 0; j < row.length; j++) {
        if (row[j] < (j == 0 ? 0 : row[j - 1] + 1) || row[j] >= dimension) {
          throw new InputException(
              "feature index " + row[j] + " is out of order or not below " + dimension);
        }
      }
    }
    return new SparseRows(
        dimension,
        Arrays.stream(indices).map(int[]::clone).toArray(int[][]::new),
        DoubleRows.checkedCopy(values, i -> indices[i].length));
  }

  static SparseRows nonZerosOf(Rows dense) {
    int[][] features = new int[dense.size()][];
    double[][] stored = new double[dense.size()][];
    int[] found = new int[dense.dimension()];
    for (int row = 0; row < features.length; row++) {
      double[] values = dense.values(row);
      int count = 0;
      for (int j = 0; j < values.length; j++) {
        if (values[j] != 0) {
          found[count++] = j;
        }
      }
      features[row] = Arrays.copyOf(found, count);
      stored[row] = Arrays.stream(features[row]).mapToDouble(j -> values[j]).toArray();
    }
    return new SparseRows(dense.dimension(), features, stored);
  }

  @Override
  public int size() {
    return stored.length;
  }

  @Override
  public boolean isSinglePrecision() {
    return false;
  }

  @Override
  public int[] indices(int row) {
    return features[row].clone();
  }

  @Override
  public double[] values(int row) {
    return stored[row].clone();
  }

  double[] dense(int row) {
    double[] dense = new double[dimension];
    for (int j = 0; j < features[row].length; j++) {
      dense[features[row][j]] = stored[row][j];
    }
    return dense;
  }

  @Override
  public void copy(int from, int to, float[] target) {
    Arrays.fill(target, 0, (to - from) * dimension, 0);
    for (int i = from; i < to; i++) {
      for (int j = 0; j < features[i].length; j++) {
        target[(i - from) * dimension + features[i][j]] = (float) stored[i][j];
      }
    }
  }

  @Override
  public Rows select(int[] rows) {
    return new SparseRows(
        dimension,
        Arrays.stream(rows).mapToObj(i -> features[i]).toArray(int[][]::new),
        Arrays.stream(rows).mapToObj(i -> stored[i]).toArray(double[][]::new));
  }

  @Override
  public Rows columns(int[] sourceOf) {
    Map<Integer, Integer> targetOf = new HashMap<>();
    for (int j = 0; j < sourceOf.length; j++) {
      targetOf.put(sourceOf[j], j);
    }
    int[][] indices = new int[size()][];
    double[][] values = new double[size()][];
    for (int i = 0; i < indices.length; i++) {
      Map<Integer, Double> sorted = new TreeMap<>();
      for (int j = 0; j < features[i].length; j++) {
        Integer target = targetOf.get(features[i][j]);
        if (target != null) {
          sorted.put(target, stored[i][j]);
        }
      }
      indices[i] = Ints.toArray(sorted.keySet());
      values[i] = Doubles.toArray(sorted.values());
    }
    return new SparseRows(sourceOf.length, indices, values);
  }
}
