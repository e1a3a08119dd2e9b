package org.shapeletmil.boost.internal.fit;

/**
 * The factor L of A + penalty I = L L', for a positive semi-definite A that is given as a lower
 * triangle.
 */
public final class Cholesky {
  /** The columns that are finished together, and then taken off the rest in one pass. */
  private static final int PANEL = 16;

  private final double[][] lower;

  /** Factorises, and leaves the triangle as it is. */
  public Cholesky(double[][] triangle, double penalty) {
    int size = triangle.length;
    lower = new double[size][];
    for (int i = 0; i < size; i++) {
      lower[i] = triangle[i].clone();
      lower[i][i] += penalty;
    }
    double[][] columns = new double[PANEL][size];
    for (int first = 0; first < size; first += PANEL) {
      int end = Math.min(size, first + PANEL);
      for (int j = first; j < end; j++) {
        finish(j, first, columns, penalty);
      }
      for (int i = end; i < size; i++) {
        double[] row = lower[i];
        for (int k = 0; k < PANEL; k += 4) {
          Algebra.addFour(row, end, i + 1, columns, k, -1, row, first + k);
        }
      }
    }
  }

  private void finish(int j, int first, double[][] columns, double penalty) {
    double[] column = columns[j - first];
    for (int i = j; i < column.length; i++) {
      column[i] = lower[i][j];
    }
    for (int k = 0; k < j - first; k++) {
      double[] earlier = columns[k];
      double factor = earlier[j];
      for (int i = j; i < column.length; i++) {
        column[i] -= factor * earlier[i];
      }
    }
    // In exact arithmetic no pivot is below the penalty.
    column[j] = Math.max(column[j], penalty / 2);
    double share = 1 / Math.sqrt(column[j]);
    for (int i = j; i < column.length; i++) {
      column[i] *= share;
      lower[i][j] = column[i];
    }
  }

  /** Returns x with (A + penalty I) x = b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - dot(lower[i], x, i)) / lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      Algebra.addScaled(x, -x[i], lower[i], i);
    }
    return x;
  }

  /** Four sums, because one would wait for each addition in turn. */
  private static double dot(double[] x, double[] y, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j + 4 <= length; j += 4) {
      a += x[j] * y[j];
      b += x[j + 1] * y[j + 1];
      c += x[j + 2] * y[j + 2];
      d += x[j + 3] * y[j + 3];
    }
    for (; j < length; j++) {
      a += x[j] * y[j];
    }
    return (a + b) + (c + d);
  }

  /**
   * Returns the inverse of L from a row and column on, as a square. The products of its columns are
   * the entries of the inverse of A + penalty I there.
   */
  double[][] trailingInverse(int from) {
    int size = lower.length - from;
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = lower[from + i];
      double share = 1 / row[from + i];
      int k = 0;
      for (; k + 4 <= i; k += 4) {
        Algebra.addFour(inverse[i], 0, k + 4, inverse, k, -share, row, from + k);
      }
      for (; k < i; k++) {
        Algebra.addScaled(inverse[i], -share * row[from + k], inverse[k], k + 1);
      }
      inverse[i][i] = share;
    }
    return inverse;
  }
}
