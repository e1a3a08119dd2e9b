package org.shapeletmil.kernels.internal.alignment;

import static com.google.common.base.Preconditions.checkArgument;

import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * How far an alignment may stray from the diagonal (Sakoe and Chiba 1978). The band is widened by
 * the difference in length, so that some alignment always exists.
 *
 * @param share the radius as a share of the longer window, rounded up
 */
record Band(double share) {
  /** Keeps a product such as 0.1 * 30 from being rounded up to 4. */
  private static final double ROUNDING_SLACK = 1e-9;

  Band {
    checkArgument(share >= 0 && share <= 1, "band must be between 0 and 1");
  }

  static Option option(String defaultShare) {
    return new Option("band", defaultShare, "most warping, as a share of the length; 1 for any");
  }

  static Band of(Options options) {
    return new Band(options.number("band"));
  }

  int radius(int n, int m) {
    return (int) Math.ceil(share * Math.max(n, m) - ROUNDING_SLACK);
  }
}
