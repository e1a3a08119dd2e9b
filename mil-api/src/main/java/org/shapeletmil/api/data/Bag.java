package org.shapeletmil.api.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/** A non-empty set of feature vectors, dense or sparse. NaN marks a missing value. */
public final class Bag implements Sample {
  private final int dimension;
  private final int @Nullable [][] indices;
  private final double[][] values;

  private Bag(int dimension, int @Nullable [][] indices, double[][] values) {
    if (values.length == 0 || dimension < 1) {
      throw new InputException(values.length == 0 ? "the bag is empty" : "the bag has no features");
    }
    this.dimension = dimension;
    this.indices = indices;
    this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < values.length; i++) {
      int expected = indices == null ? dimension : indices[i].length;
      if (values[i].length != expected) {
        throw new InputException(
            "instance " + (i + 1) + " has " + values[i].length + " features, not " + expected);
      }
      for (double value : values[i]) {
        if (Double.isInfinite(value)) {
          throw new InputException("instance " + (i + 1) + " has an infinite value");
        }
      }
    }
  }

  /** Returns a dense bag of a copy of the instances. */
  public static Bag of(double[]... instances) {
    return new Bag(instances.length == 0 ? 0 : instances[0].length, null, instances);
  }

  /**
   * Returns a sparse bag of a copy of the instances. Features that are not listed are 0.
   *
   * @param indices for each instance, its features in rising order, counted from 0
   * @param values for each instance, the values of those features
   */
  public static Bag sparse(int dimension, int[][] indices, double[][] values) {
    checkArgument(indices.length == values.length, "one row of indices for each row of values");
    for (int[] row : indices) {
      for (int j = 0; j < row.length; j++) {
        if (row[j] < (j == 0 ? 0 : row[j - 1] + 1) || row[j] >= dimension) {
          throw new InputException(
              "feature index " + row[j] + " is out of order or not below " + dimension);
        }
      }
    }
    return new Bag(
        dimension, Arrays.stream(indices).map(int[]::clone).toArray(int[][]::new), values);
  }

  @Override
  public DataKind kind() {
    return DataKind.BAGS;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  /** Returns whether only listed features are stored. */
  public boolean isSparse() {
    return indices != null;
  }

  /** Returns the stored features of an instance: all of them if the bag is dense. */
  public int[] indices(int instance) {
    return indices == null ? IntStream.range(0, dimension).toArray() : indices[instance].clone();
  }

  /** Returns the values of the features that {@link #indices} lists. */
  public double[] values(int instance) {
    return values[instance].clone();
  }

  /** Returns all features of an instance. */
  public double[] instance(int instance) {
    if (indices == null) {
      return values(instance);
    }
    double[] dense = new double[dimension];
    for (int j = 0; j < indices[instance].length; j++) {
      dense[indices[instance][j]] = values[instance][j];
    }
    return dense;
  }

  /** Returns the bag that holds just one of the instances. */
  public Bag only(int instance) {
    return indices == null
        ? of(values[instance])
        : sparse(dimension, new int[][] {indices[instance]}, new double[][] {values[instance]});
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bag bag
        && dimension == bag.dimension
        && Arrays.deepEquals(indices, bag.indices)
        && Arrays.deepEquals(values, bag.values);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values);
  }

  @Override
  public String toString() {
    return "Bag[" + size() + " x " + dimension + "]";
  }
}
