package org.shapeletmil.api.model;

import org.shapeletmil.api.kernel.Profile;

/**
 * The {@linkplain Pooler#valued valued part} of a shapelet, as columns of a scanner's blocks of
 * distances. A row is named by the position of its first distance.
 *
 * @param index the shapelet's position in the bank
 * @param nearestMatch whether the best match is simply the instance nearest to the first column
 */
record ScanTerm(
    int index,
    Pooler pooler,
    boolean nearestMatch,
    int[] columns,
    Profile[] profiles,
    double[] coefficients,
    int firstColumn,
    Profile firstProfile,
    double firstCoefficient) {
  /** The quick passes need only the first pattern, and spare the cache three arrays a shapelet. */
  ScanTerm(
      int index,
      Pooler pooler,
      boolean nearestMatch,
      int[] columns,
      Profile[] profiles,
      double[] coefficients) {
    this(
        index,
        pooler,
        nearestMatch,
        columns,
        profiles,
        coefficients,
        columns[0],
        profiles[0],
        coefficients[0]);
  }

  static boolean isNearestMatch(Shapelet shapelet) {
    return shapelet.patterns().size() == 1 && shapelet.coefficients().get(0) > 0;
  }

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

  /** Returns the kernel values of its j-th pattern in a block's spare column. */
  float[] kernelValues(int j, Tally.Block block) {
    float[] column = block.column();
    for (int i = 0, at = columns[j]; i < column.length; i++, at += block.width()) {
      column[i] = block.distances()[at];
    }
    profiles[j].applyAll(column, block.compute());
    return column;
  }
}
