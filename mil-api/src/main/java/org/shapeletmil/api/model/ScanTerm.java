package org.shapeletmil.api.model;

import java.util.function.DoubleConsumer;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Profile;

/**
 * A shapelet as columns of a scanner's blocks of distances. One that counts wins has its leading
 * pattern's alone. A row is named by the position of its first distance.
 *
 * @param index the shapelet's position in the bank
 * @param nearestMatch whether the best match is simply the instance nearest to the first column
 */
record ScanTerm(
    int index,
    Pooling pooling,
    boolean nearestMatch,
    int[] columns,
    Profile[] profiles,
    double[] coefficients) {
  double value(float[] distances, int row) {
    double sum = 0;
    for (int j = 0; j < columns.length; j++) {
      sum += coefficients[j] * profiles[j].apply(distances[row + columns[j]]);
    }
    return sum;
  }

  /** Returns the first of a block's best rows. */
  int bestRow(float[] block, int width) {
    int bestRow = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < block.length; row += width) {
      double rank = rank(block, row);
      if (rank > best) {
        best = rank;
        bestRow = row;
      }
    }
    return bestRow;
  }

  /** Nearest matches are ranked by distance, which cannot underflow. */
  double rank(float[] block, int row) {
    return nearestMatch ? -block[row + columns[0]] : value(block, row);
  }

  /**
   * Returns the sum of the values of a block's rows.
   *
   * @param column room for one number a row
   * @param onColumn hears of each pattern's coefficient while {@code column} holds its kernel
   *     values
   */
  double sum(float[] block, float[] column, ComputeBackend compute, DoubleConsumer onColumn) {
    int width = block.length / column.length;
    double sum = 0;
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0, at = columns[j]; i < column.length; i++, at += width) {
        column[i] = block[at];
      }
      profiles[j].applyAll(column, compute);
      double part = 0;
      for (float value : column) {
        part += value;
      }
      sum += coefficients[j] * part;
      onColumn.accept(coefficients[j]);
    }
    return sum;
  }
}
