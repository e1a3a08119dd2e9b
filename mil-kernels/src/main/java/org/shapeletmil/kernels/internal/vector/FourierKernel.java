package org.shapeletmil.kernels.internal.vector;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Columns;

/**
 * One random Fourier feature (Rahimi and Recht 2007): K(x, z) = cos(w . x + b), where the pattern z
 * is the frequency w followed by the phase b, and so is one longer than the instance.
 */
public final class FourierKernel implements VectorKernel {
  private static final Columns.Sweep DISTANCES = FourierKernel::distances;

  FourierKernel() {}

  @Override
  public double similarity(double[] x, double[] z) {
    return -DISTANCES.pair(x, z);
  }

  @Override
  public Function<double[], float[]> distancesTo(List<double[]> patterns) {
    return DISTANCES.prepare(patterns).andThen(Columns::toFloats);
  }

  private static double[] distances(double[] x, Columns patterns) {
    if (patterns.length() != x.length + 1) {
      throw new InputException(
          "the fourier kernel needs patterns one longer than the instances, as the weak learner"
              + " orf makes them, but the lengths are "
              + patterns.length()
              + " and "
              + x.length);
    }
    double[] angles = patterns.values()[x.length].clone();
    patterns.addProducts(x, angles);
    for (int p = 0; p < angles.length; p++) {
      angles[p] = -Math.cos(angles[p]);
    }
    return angles;
  }

  /** Registers {@code fourier}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super("fourier", "cos(frequency . x + phase); the features that orf learns on", List.of());
    }

    @Override
    public Kernel<?> create(Options options) {
      return new FourierKernel();
    }
  }
}
