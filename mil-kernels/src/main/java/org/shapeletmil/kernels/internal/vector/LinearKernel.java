package org.shapeletmil.kernels.internal.vector;

import java.util.List;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;

/** K = x . z. */
public final class LinearKernel implements MeasuredKernel {
  LinearKernel() {}

  @Override
  public Profile profile(int dimension) {
    return Profile.negation(Measure.NEGATIVE_DOT);
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return true;
  }

  /** Registers {@code linear}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super("linear", "the dot product", List.of());
    }

    @Override
    public Kernel<?> create(Options options) {
      return new LinearKernel();
    }
  }
}
