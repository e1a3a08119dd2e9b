package org.shapeletmil.kernels.internal.vector;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;

/**
 * One random Fourier feature (Rahimi and Recht 2007): K(x, z) = cos(w . x + b), where the pattern z
 * is the frequency w followed by the phase b, and so is one longer than the instance.
 */
public final class FourierKernel implements VectorKernel {
  FourierKernel() {}

  @Override
  public double similarity(double[] x, double[] z) {
    requireLengths(x.length, z.length);
    double angle = z[x.length];
    for (int j = 0; j < x.length; j++) {
      angle += x[j] * z[j];
    }
    return StrictMath.cos(angle);
  }

  @Override
  public Function<double[], float[]> distancesTo(List<double[]> patterns) {
    int length = patterns.get(0).length;
    double[][] columns = new double[length][patterns.size()];
    for (int p = 0; p < patterns.size(); p++) {
      requireLengths(length - 1, patterns.get(p).length);
      for (int j = 0; j < length; j++) {
        columns[j][p] = patterns.get(p)[j];
      }
    }
    return x -> distances(x, columns);
  }

  private static float[] distances(double[] x, double[][] columns) {
    requireLengths(x.length, columns.length);
    double[] angles = columns[x.length].clone();
    for (int j = 0; j < x.length; j++) {
      double value = x[j];
      double[] column = columns[j];
      if (value != 0) {
        for (int p = 0; p < angles.length; p++) {
          angles[p] += value * column[p];
        }
      }
    }
    float[] distances = new float[angles.length];
    for (int p = 0; p < angles.length; p++) {
      distances[p] = (float) -Math.cos(angles[p]);
    }
    return distances;
  }

  private static void requireLengths(int instance, int pattern) {
    if (pattern != instance + 1) {
      throw new InputException(
          "the fourier kernel serves the orf weak learner: a pattern must be one longer than the"
              + " instance, but the lengths are %d and %d".formatted(pattern, instance));
    }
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
