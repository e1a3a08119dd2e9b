package org.shapeletmil.io.internal;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.SortedMap;

/**
 * An instance that lists only its features other than 0.
 *
 * @param indices the features, rising and counted from 0
 * @param values their values
 */
public record SparseRow(int[] indices, double[] values) {
  /** Returns the row of the entries, by index, that are not 0. */
  public static SparseRow of(SortedMap<Integer, Double> entries) {
    Map<Integer, Double> listed = Maps.filterValues(entries, value -> value != 0);
    return new SparseRow(Ints.toArray(listed.keySet()), Doubles.toArray(listed.values()));
  }

  /** Returns the least dimension that holds the row. */
  public int reach() {
    return indices.length == 0 ? 0 : indices[indices.length - 1] + 1;
  }

  /** Returns all features. */
  public double[] toDense(int dimension) {
    double[] dense = new double[dimension];
    for (int j = 0; j < indices.length; j++) {
      dense[indices[j]] = values[j];
    }
    return dense;
  }
}
