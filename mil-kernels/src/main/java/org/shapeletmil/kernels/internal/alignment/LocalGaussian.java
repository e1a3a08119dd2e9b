package org.shapeletmil.kernels.internal.alignment;

import static com.google.common.base.Preconditions.checkArgument;

import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * The similarity exp(-t) of two single values, with t = (x - z)^2 / (2 sigma^2).
 *
 * @param sigma the width
 */
record LocalGaussian(double sigma) {
  static final Option OPTION = new Option("sigma", "1", "width for comparing two single values");

  LocalGaussian {
    checkArgument(sigma > 0 && Double.isFinite(1 / (sigma * sigma)), "sigma must be positive");
  }

  static LocalGaussian of(Options options) {
    return new LocalGaussian(options.number("sigma"));
  }

  double exponent(double x, double z) {
    return (x - z) * (x - z) / (2 * sigma * sigma);
  }

  /**
   * Writes exp(+t) for x and each z, as the 1024th power of a Taylor polynomial, because the JIT
   * vectorises no library exponential. The logarithm's relative error is below 1e-6 up to overflow.
   */
  void reciprocals(double x, double[] z, double[] out) {
    double weight = 1 / (2048 * sigma * sigma);
    for (int p = 0; p < out.length; p++) {
      double gap = z[p] - x;
      double u = gap * gap * weight;
      double tail = ((u * (1.0 / 5040) + 1.0 / 720) * u + 1.0 / 120) * u + 1.0 / 24;
      out[p] = (((tail * u + 1.0 / 6) * u + 0.5) * u + 1) * u + 1;
    }
    for (int p = 0; p < out.length; p++) {
      out[p] = fourth(fourth(fourth(fourth(fourth(out[p])))));
    }
  }

  private static double fourth(double value) {
    double square = value * value;
    return square * square;
  }
}
