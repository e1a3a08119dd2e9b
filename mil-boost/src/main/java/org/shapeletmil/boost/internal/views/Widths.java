package org.shapeletmil.boost.internal.views;

import com.google.common.math.Stats;
import java.util.Arrays;

/** Kernel widths from the data: the gamma at which a mean best match responds with exp(-decay). */
final class Widths {
  /** Below this mean distance, the rate would overflow single precision. */
  private static final double EXACT = 1e-30;

  private final double[] unitRates;
  private final double[] means;
  private final double decay;

  /**
   * Measures the candidates' best matches.
   *
   * @param unitRates each candidate's exponential rate at gamma 1
   * @param nearest the smallest distances, by bag and then by candidate
   */
  Widths(double[] unitRates, float[][] nearest, double decay) {
    this.unitRates = unitRates;
    this.decay = decay;
    means = new double[unitRates.length];
    for (float[] row : nearest) {
      for (int z = 0; z < means.length; z++) {
        means[z] += row[z];
      }
    }
    Arrays.setAll(means, z -> means[z] * unitRates[z] / nearest.length);
  }

  /** Returns the gamma for one candidate. */
  double gamma(int candidate) {
    return gammaAt(means[candidate]);
  }

  /** Returns the exponential rate at that gamma. */
  double rate(int candidate) {
    return gamma(candidate) * unitRates[candidate];
  }

  /** Returns one gamma for all candidates. */
  double commonGamma() {
    return gammaAt(Stats.meanOf(means));
  }

  /** Three digits are plenty, and keep rounding in the data from changing the model. */
  private double gammaAt(double mean) {
    if (!(mean > EXACT)) {
      return 1;
    }
    double gamma = decay / mean;
    double unit = Math.pow(10, 2 - Math.floor(Math.log10(gamma)));
    return Math.rint(gamma * unit) / unit;
  }
}
