package org.shapeletmil.examples.kernel;

import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.kernel.VectorKernel;

/** K = 1 / (1 + |x - z|^2 / (scale * length)), which has heavier tails than the Gaussian. */
final class CauchyKernel implements VectorKernel {
  private final double scale;

  CauchyKernel(double scale) {
    if (scale <= 0) {
      throw new IllegalArgumentException("scale must be positive");
    }
    this.scale = scale;
  }

  /** The one method that a kernel needs. */
  @Override
  public double similarity(double[] x, double[] z) {
    double squared = 0;
    for (int j = 0; j < x.length; j++) {
      squared += (x[j] - z[j]) * (x[j] - z[j]);
    }
    return 1 / (1 + squared / (scale * z.length));
  }

  /** Optional: a kernel that falls with a known distance runs on the SIMD loops. */
  @Override
  public Profile profile(int dimension) {
    return Profile.of(Measure.SQUARED_EUCLIDEAN, d -> 1 / (1 + d / (scale * dimension)));
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return true;
  }
}
