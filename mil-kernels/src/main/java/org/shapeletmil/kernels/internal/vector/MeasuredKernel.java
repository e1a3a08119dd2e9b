package org.shapeletmil.kernels.internal.vector;

import static com.google.common.base.Preconditions.checkArgument;

import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.VectorKernel;

/** A kernel that is its profile of a distance which compute back ends know. */
interface MeasuredKernel extends VectorKernel {
  @Override
  default double similarity(double[] x, double[] z) {
    return profile(z.length).apply(distance(x, z));
  }

  @Override
  default double distance(double[] x, double[] z) {
    checkArgument(x.length == z.length, "the lengths %s and %s differ", x.length, z.length);
    Measure measure = profile(z.length).measure();
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum +=
          switch (measure) {
            case SQUARED_EUCLIDEAN -> (x[j] - z[j]) * (x[j] - z[j]);
            case MANHATTAN -> Math.abs(x[j] - z[j]);
            case NEGATIVE_DOT -> -x[j] * z[j];
            case CUSTOM -> throw new IllegalStateException("the profile names no distance");
          };
    }
    return sum;
  }
}
