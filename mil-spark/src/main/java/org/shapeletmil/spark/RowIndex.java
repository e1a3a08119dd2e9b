package org.shapeletmil.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import org.shapeletmil.api.InputException;

/**
 * Finds a row's position in the label table from its key, so that no pass depends on the
 * partitioning. Equal rows share a key, and any of them stands for all.
 */
final class RowIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] keys;
  private final int[] positions;
  private final int[] firstEqual;

  /** Indexes keys by position; equal keys are adjacent. */
  RowIndex(long[] keyOf) {
    firstEqual = new int[keyOf.length];
    for (int row = 1; row < keyOf.length; row++) {
      firstEqual[row] = keyOf[row] == keyOf[row - 1] ? firstEqual[row - 1] : row;
    }
    positions =
        Arrays.stream(firstEqual)
            .distinct()
            .boxed()
            .sorted(Comparator.comparingLong(row -> keyOf[row]))
            .mapToInt(row -> row)
            .toArray();
    keys = Arrays.stream(positions).mapToLong(row -> keyOf[row]).toArray();
  }

  static InputException changed() {
    return new InputException(
        "the DataFrame gave different rows on two passes; cache it, or leave out random expressions");
  }

  /** Returns the first position with this key. */
  int position(long key) {
    int found = Arrays.binarySearch(keys, key);
    if (found < 0) {
      throw changed();
    }
    return positions[found];
  }

  /** Returns the first position of a row equal to this one. */
  int firstEqual(int position) {
    return firstEqual[position];
  }
}
