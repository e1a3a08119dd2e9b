package org.shapeletmil.solvers.internal.simplex;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import org.shapeletmil.api.solver.SolverException;

/**
 * The square matrix of the tight rows and the basic columns, held as its inverse. Slack rows are
 * not part of it, so they cost little and can be added or dropped freely.
 */
final class Basis {
  private static final double SINGULAR = 1e-13;

  /** The number of tight rows, which is that of basic columns. */
  int size;

  /** The basic columns, by position. */
  int[] columns = new int[8];

  /** The tight rows, by position. */
  int[] rows = new int[8];

  /** How the column at each position moves with the activity of the row at each position. */
  double[][] inverse = new double[8][8];

  /** The exchanges since the inverse was last computed afresh. */
  int updates;

  int positionOfRow(int row) {
    return Ints.indexOf(rows, row);
  }

  /** Sets {@code out}, by column position, to the inverse times a vector given by row position. */
  void multiply(double[] byRow, double[] out) {
    for (int c = 0; c < size; c++) {
      out[c] = Dense.dot(inverse[c], byRow, size);
    }
  }

  /** Adds {@code factor} times one row of the inverse to a vector given by row position. */
  void addRow(int position, double factor, double[] byRow) {
    if (factor != 0) {
      Dense.addScaled(factor, inverse[position], byRow, size);
    }
  }

  /**
   * Applies a pivot to the inverse, and leaves a spare last row and column for the entering and the
   * leaving variable. The caller names or removes them.
   *
   * @param column how the basic columns move with the entering variable
   * @param row how the leaving variable moves with the tight rows
   */
  void border(double[] column, double[] row, double pivot) {
    if (size == inverse.length) {
      grow();
    }
    for (int c = 0; c < size; c++) {
      double factor = column[c] / pivot;
      if (factor != 0) {
        Dense.addScaled(-factor, row, inverse[c], size);
      }
      inverse[c][size] = factor;
    }
    for (int r = 0; r < size; r++) {
      inverse[size][r] = -row[r] / pivot;
    }
    inverse[size][size] = 1 / pivot;
    size++;
    updates++;
  }

  /** Removes one column and one row, by position. The last ones take their places. */
  void remove(int columnPosition, int rowPosition) {
    size--;
    double[] freed = inverse[columnPosition];
    inverse[columnPosition] = inverse[size];
    inverse[size] = freed;
    columns[columnPosition] = columns[size];
    rows[rowPosition] = rows[size];
    for (int c = 0; c < size; c++) {
      inverse[c][rowPosition] = inverse[c][size];
    }
  }

  private void grow() {
    int capacity = 2 * size;
    columns = Arrays.copyOf(columns, capacity);
    rows = Arrays.copyOf(rows, capacity);
    double[][] larger = new double[capacity][capacity];
    for (int c = 0; c < size; c++) {
      System.arraycopy(inverse[c], 0, larger[c], 0, size);
    }
    inverse = larger;
  }

  /** Inverts afresh, by Gauss-Jordan elimination with row exchanges. It reorders the tight rows. */
  void invert(double[][] matrix) {
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        inverse[r][c] = matrix[rows[r]][columns[c]];
      }
    }
    for (int c = 0; c < size; c++) {
      double[] pivotRow = raiseLargest(c);
      double pivot = pivotRow[c];
      if (!(Math.abs(pivot) > SINGULAR)) {
        throw new SolverException("the basis became singular");
      }
      pivotRow[c] = 1;
      for (int j = 0; j < size; j++) {
        pivotRow[j] /= pivot;
      }
      for (int r = 0; r < size; r++) {
        double factor = inverse[r][c];
        if (r != c && factor != 0) {
          inverse[r][c] = 0;
          Dense.addScaled(-factor, pivotRow, inverse[r], size);
        }
      }
    }
    updates = 0;
  }

  private double[] raiseLargest(int c) {
    int best = c;
    for (int r = c + 1; r < size; r++) {
      if (Math.abs(inverse[r][c]) > Math.abs(inverse[best][c])) {
        best = r;
      }
    }
    double[] values = inverse[best];
    inverse[best] = inverse[c];
    inverse[c] = values;
    int row = rows[best];
    rows[best] = rows[c];
    rows[c] = row;
    return values;
  }
}
