package org.shapeletmil.api.data;

import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;

/** Where and how a bag keeps its instances. {@link Bag} checks every argument first. */
interface Rows {
  int size();

  int dimension();

  boolean isSinglePrecision();

  default int[] indices(int row) {
    return IntStream.range(0, dimension()).toArray();
  }

  /** Returns the stored values of a row in a new array. */
  double[] values(int row);

  /** Writes the rows one after another at the start of {@code target}. */
  void copy(int from, int to, float[] target);

  /** Returns some rows, held in memory. */
  Rows select(int[] rows);

  /** Returns the rows whose feature j is feature {@code sourceOf[j]} of these. */
  Rows columns(int[] sourceOf);

  static InputException infinite(int row) {
    return new InputException("instance " + (row + 1) + " has an infinite value");
  }
}
