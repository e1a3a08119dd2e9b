package org.shapeletmil.kernels.internal.alignment;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import org.shapeletmil.kernels.internal.Columns;

/**
 * The table of a banded alignment of x with many patterns at once. It keeps one row, stored by
 * diagonal, so a cell overwrites its diagonal predecessor and finds the other two beside it.
 */
final class Lattice {
  /** One step of a recurrence, for every pattern. */
  @FunctionalInterface
  interface Step {
    /** Replaces {@code cell}, which holds cell (i-1, j-1), by cell (i, j). */
    void apply(double x, double[] z, double[] cell, double[] above, double[] left);
  }

  private final double[] x;
  private final Columns patterns;
  private final int lowest;
  private final int highest;

  /** Diagonal j - i is at {@code j - i - lowest + 1}, with one that stays outside at each end. */
  private final double[][] diagonals;

  /**
   * Prepares the table.
   *
   * @param start the value before the first pair
   * @param outside the value of a cell that no alignment reaches
   */
  Lattice(double[] x, Columns patterns, Band band, double start, double outside) {
    int n = x.length;
    int m = patterns.length();
    checkArgument(n > 0 && m > 0, "an empty window cannot be aligned");
    this.x = x;
    this.patterns = patterns;
    lowest = Math.max(1 - n, Math.min(0, m - n) - band.radius(n, m));
    highest = Math.min(m - 1, Math.max(0, m - n) + band.radius(n, m));
    diagonals = new double[highest - lowest + 3][];
    for (int k = 0; k < diagonals.length; k++) {
      diagonals[k] = new double[patterns.count()];
      Arrays.fill(diagonals[k], k == 1 - lowest ? start : outside);
    }
  }

  /** Fills every row and returns the last cell. */
  double[] solve(Step step) {
    for (int i = 0; i < x.length; i++) {
      fillRow(i, step);
    }
    return last();
  }

  void fillRow(int i, Step step) {
    for (int j = firstColumn(i); j <= lastColumn(i); j++) {
      int k = j - i - lowest + 1;
      step.apply(x[i], patterns.values()[j], diagonals[k], diagonals[k + 1], diagonals[k - 1]);
    }
  }

  /** Returns the cells of the row that was filled last, which is i. */
  List<double[]> row(int i) {
    return Arrays.asList(diagonals)
        .subList(firstColumn(i) - i - lowest + 1, lastColumn(i) - i - lowest + 2);
  }

  /** Returns the cell of both windows' last values, once every row is filled. */
  double[] last() {
    return diagonals[patterns.length() - x.length - lowest + 1];
  }

  private int firstColumn(int i) {
    return Math.max(0, i + lowest);
  }

  private int lastColumn(int i) {
    return Math.min(patterns.length() - 1, i + highest);
  }
}
