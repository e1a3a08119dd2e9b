package org.shapeletmil.boost.internal.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * The coordinates phi(x) = r K^(-1/2) k_x for the constraint alpha' K alpha &le; r^2, over the
 * eigenvectors of K whose eigenvalues are clearly positive. The radius r is the length of the
 * longest candidate, 1 for the Gaussian kernel, so that every one-hot start is allowed.
 */
final class Whitening implements Coordinates {
  private final List<double[]> axes = new ArrayList<>();
  private final int candidates;

  /** Drops eigenvalues below {@code cutoff} times the largest entry of the Gram matrix. */
  Whitening(double[][] gram, double cutoff) {
    candidates = gram.length;
    double size = Arrays.stream(gram).mapToDouble(Vectors::largest).max().orElse(0);
    if (size == 0) {
      return;
    }
    // The shift by 1 helps the iteration, which converges badly on clusters of eigenvalues at 0.
    double[][] shifted = new double[candidates][candidates];
    for (int i = 0; i < candidates; i++) {
      for (int j = 0; j < candidates; j++) {
        shifted[i][j] = (gram[i][j] + gram[j][i]) / (2 * size) + (i == j ? 1 : 0);
      }
    }
    EigenDecomposition spectrum = new EigenDecomposition(MatrixUtils.createRealMatrix(shifted));
    double[] squaredLengths = new double[candidates];
    for (int k = 0; k < candidates; k++) {
      double eigenvalue = spectrum.getRealEigenvalue(k) - 1;
      double[] vector = spectrum.getEigenvector(k).toArray();
      for (int z = 0; z < candidates; z++) {
        squaredLengths[z] += Math.max(0, eigenvalue) * vector[z] * vector[z];
      }
      if (eigenvalue > cutoff) {
        axes.add(MathArrays.scale(1 / Math.sqrt(eigenvalue), vector));
      }
    }
    double radius = Math.sqrt(Vectors.largest(squaredLengths));
    axes.replaceAll(axis -> MathArrays.scale(radius, axis));
  }

  @Override
  public double[] feature(double[] row) {
    return axes.stream().mapToDouble(axis -> Algebra.dot(axis, row)).toArray();
  }

  @Override
  public double[] alpha(double[] direction) {
    double[] alpha = new double[candidates];
    for (int k = 0; k < direction.length; k++) {
      Algebra.addScaled(alpha, direction[k], axes.get(k));
    }
    return alpha;
  }
}
