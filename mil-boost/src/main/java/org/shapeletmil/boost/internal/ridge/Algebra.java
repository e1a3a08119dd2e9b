package org.shapeletmil.boost.internal.ridge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;

/**
 * Dense operations as loops that the JIT compiler vectorises, with the same rounding at any vector
 * width.
 */
final class Algebra {
  private Algebra() {}

  /** Adds {@code factor * source} to the first {@code length} entries of {@code target}. */
  static void addScaled(double[] target, double factor, double[] source, int length) {
    for (int j = 0; j < length; j++) {
      target[j] += factor * source[j];
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /** Returns the sum of the rows, each times its factor. */
  static double[] combine(double[][] rows, double[] factors) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      addScaled(sum, factors[i], rows[i], sum.length);
    }
    return sum;
  }

  /** Returns a lower triangle of zeros. */
  static double[][] triangle(int size) {
    return IntStream.range(0, size).mapToObj(j -> new double[j + 1]).toArray(double[][]::new);
  }

  /** Adds each row's outer product with itself to a lower triangle. */
  static void addProducts(double[][] triangle, double[][] rows) {
    int i = 0;
    for (; i + 4 <= rows.length; i += 4) {
      for (int j = 0; j < triangle.length; j++) {
        addFour(triangle[j], j, rows[i], rows[i + 1], rows[i + 2], rows[i + 3]);
      }
    }
    for (; i < rows.length; i++) {
      for (int j = 0; j < triangle.length; j++) {
        addScaled(triangle[j], rows[i][j], rows[i], j + 1);
      }
    }
  }

  private static void addFour(
      double[] target, int j, double[] a, double[] b, double[] c, double[] d) {
    double fa = a[j];
    double fb = b[j];
    double fc = c[j];
    double fd = d[j];
    for (int k = 0; k < target.length; k++) {
      target[k] += fa * a[k] + fb * b[k] + fc * c[k] + fd * d[k];
    }
  }

  /**
   * Solves (A + ridge I) x = b for each b, where A is positive semi-definite and given as a lower
   * triangle.
   */
  static double[][] solve(double[][] triangle, double ridge, double[][] rightSides) {
    int size = triangle.length;
    double[][] full = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        full[j][k] = triangle[j][k];
        full[k][j] = triangle[j][k];
      }
      full[j][j] += ridge;
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(full, false)).getSolver();
    return Arrays.stream(rightSides)
        .map(b -> solver.solve(new ArrayRealVector(b, false)).toArray())
        .toArray(double[][]::new);
  }
}
