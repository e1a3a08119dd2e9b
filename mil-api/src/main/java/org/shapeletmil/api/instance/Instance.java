package org.shapeletmil.api.instance;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One instance or learned pattern: a dense vector, a sparse vector or a piece of text. It is
 * immutable: arrays are copied on the way in and on the way out, so fetch them once before a loop.
 */
public sealed interface Instance {
  /** Returns the number of coordinates or letters. */
  int dimension();

  /**
   * Returns all coordinates of a vector in a new array.
   *
   * @throws IllegalStateException if this is text
   */
  double[] toArray();

  /**
   * A vector with every coordinate stored.
   *
   * @param values the coordinates
   */
  record Dense(float[] values) implements Instance {
    /** Copies the values. */
    public Dense {
      values = values.clone();
    }

    /** Returns a copy of the coordinates. */
    @Override
    public float[] values() {
      return values.clone();
    }

    @Override
    public int dimension() {
      return values.length;
    }

    @Override
    public double[] toArray() {
      double[] array = new double[values.length];
      for (int j = 0; j < array.length; j++) {
        array[j] = values[j];
      }
      return array;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Dense dense && Arrays.equals(values, dense.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
      return Arrays.toString(values);
    }
  }

  /**
   * A vector that is 0 except where listed.
   *
   * @param dimension the number of coordinates
   * @param indices the listed coordinates in rising order
   * @param values their values
   */
  record Sparse(int dimension, int[] indices, float[] values) implements Instance {
    /** Copies the arrays and checks the indices. */
    public Sparse {
      indices = indices.clone();
      values = values.clone();
      checkArgument(indices.length == values.length, "one value for each index");
      for (int j = 0; j < indices.length; j++) {
        checkArgument(
            indices[j] > (j == 0 ? -1 : indices[j - 1]) && indices[j] < dimension,
            "indices must rise and stay below the dimension");
      }
    }

    /** Returns a copy of the listed coordinates. */
    @Override
    public int[] indices() {
      return indices.clone();
    }

    /** Returns a copy of their values. */
    @Override
    public float[] values() {
      return values.clone();
    }

    @Override
    public double[] toArray() {
      double[] array = new double[dimension];
      for (int j = 0; j < indices.length; j++) {
        array[indices[j]] = values[j];
      }
      return array;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Sparse sparse
          && dimension == sparse.dimension
          && Arrays.equals(indices, sparse.indices)
          && Arrays.equals(values, sparse.values);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
      return Arrays.toString(indices) + "=" + Arrays.toString(values);
    }
  }

  /**
   * A substring.
   *
   * @param text its letters
   */
  record Text(String text) implements Instance {
    @Override
    public int dimension() {
      return text.codePointCount(0, text.length());
    }

    @Override
    public double[] toArray() {
      throw new IllegalStateException("text has no coordinates");
    }
  }
}
