package org.shapeletmil.timeseries.internal;

/** Tells when a few huge values, such as a sensor's error code, dwarf the rest of a signal. */
final class Outliers {
  private static final int PROBES = 16;

  /** Single precision resolves the rest well while it is above this share of the overall size. */
  private static final double DWARFED = 1e-3;

  /** A difference below this share of the values' size is only rounding. */
  static final double ROUNDING = 1e-12;

  private Outliers() {}

  /**
   * Returns how much a signal usually varies between a few evenly spaced steps, if that is dwarfed
   * by its overall size; otherwise 0.
   */
  static double dwarfedVariation(double[] signal, double size) {
    int gap = Math.max(1, signal.length / PROBES);
    int small = 0;
    int large = 0;
    double sum = 0;
    for (int t = gap; t < signal.length; t += gap) {
      double change = Math.abs(signal[t] - signal[t - gap]);
      if (change >= DWARFED * size) {
        large++;
      } else if (change > ROUNDING * Math.abs(signal[t])) {
        small++;
        sum += change;
      }
    }
    return small > large ? sum / small : 0;
  }
}
