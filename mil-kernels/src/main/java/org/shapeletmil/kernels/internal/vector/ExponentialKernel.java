package org.shapeletmil.kernels.internal.vector;

import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Width;

/** K = exp(-gamma * distance): the Gaussian and the Laplacian kernel. */
public final class ExponentialKernel implements MeasuredKernel {
  private final Measure measure;
  private final Width width;

  ExponentialKernel(Measure measure, Width width) {
    this.measure = measure;
    this.width = width;
  }

  @Override
  public Profile profile(int dimension) {
    return Profile.exponential(measure, width.rate(dimension));
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return true;
  }

  /** Registers {@code gaussian}. */
  public static final class Gaussian extends BuiltinKernel {
    /** Called by the service loader. */
    public Gaussian() {
      super("gaussian", "exp(-gamma * squared Euclidean distance)", Width.options());
    }

    @Override
    public Kernel<?> create(Options options) {
      return new ExponentialKernel(Measure.SQUARED_EUCLIDEAN, Width.of(options));
    }
  }

  /** Registers {@code laplacian}. */
  public static final class Laplacian extends BuiltinKernel {
    /** Called by the service loader. */
    public Laplacian() {
      super("laplacian", "exp(-gamma * Manhattan distance)", Width.options());
    }

    @Override
    public Kernel<?> create(Options options) {
      return new ExponentialKernel(Measure.MANHATTAN, Width.of(options));
    }
  }
}
