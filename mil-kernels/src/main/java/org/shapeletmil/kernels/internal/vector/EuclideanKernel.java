package org.shapeletmil.kernels.internal.vector;

import java.util.List;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;

/** K = -|x - z|, whose best match is the classic shapelet distance. */
public final class EuclideanKernel implements MeasuredKernel {
  private final boolean mean;

  EuclideanKernel(boolean mean) {
    this.mean = mean;
  }

  @Override
  public Profile profile(int dimension) {
    double weight = mean ? 1.0 / dimension : 1;
    return Profile.of(Measure.SQUARED_EUCLIDEAN, squared -> -Math.sqrt(weight * squared));
  }

  /** Registers {@code euclidean}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super(
          "euclidean",
          "minus the Euclidean distance",
          List.of(new Option("mean", "false", "use the root of the mean square")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new EuclideanKernel(options.flag("mean"));
    }
  }
}
