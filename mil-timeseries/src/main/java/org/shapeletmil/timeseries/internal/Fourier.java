package org.shapeletmil.timeseries.internal;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The power spectrum, by the fast Fourier transform (Cooley and Tukey 1965). That of Commons Math
 * would add 2.2 MB to the 5 MB that prediction needs.
 */
final class Fourier {
  /** By the logarithm of n, the cosine and the sine of -2 pi / n. */
  private static final double[] COSINES = turns(StrictMath::cos);

  private static final double[] SINES = turns(StrictMath::sin);

  private Fourier() {}

  private static double[] turns(DoubleUnaryOperator function) {
    return IntStream.range(0, Integer.SIZE)
        .mapToDouble(log -> function.applyAsDouble(Math.scalb(-2 * Math.PI, -log)))
        .toArray();
  }

  /**
   * Returns the squared magnitudes at 0, 1 / n, ... 1 / 2 cycles a step, of values that are padded
   * with zeros to a power of two, n, of at least 4.
   */
  static double[] powers(double[] values) {
    int log = Math.max(2, IntMath.log2(values.length, RoundingMode.CEILING));
    int half = 1 << (log - 1);
    // Even steps are the real parts and odd steps the imaginary ones, which halves the work.
    double[] real = new double[half];
    double[] imaginary = new double[half];
    for (int t = 0; t < values.length; t++) {
      (t % 2 == 0 ? real : imaginary)[Integer.reverse(t / 2) >>> (Integer.SIZE + 1 - log)] =
          values[t];
    }
    double[] cosines = new double[half];
    double[] sines = new double[half];
    cosines[0] = 1;
    for (int known = 1, turn = log; known < half; known *= 2, turn--) {
      for (int k = 0; k < known; k++) {
        cosines[known + k] = cosines[k] * COSINES[turn] - sines[k] * SINES[turn];
        sines[known + k] = cosines[k] * SINES[turn] + sines[k] * COSINES[turn];
      }
    }
    for (int size = 1; size < half; size *= 2) {
      for (int k = 0, step = half / size; k < size; k++) {
        double cosine = cosines[k * step];
        double sine = sines[k * step];
        for (int a = k, b = k + size; b < half; a += 2 * size, b += 2 * size) {
          double x = cosine * real[b] - sine * imaginary[b];
          double y = cosine * imaginary[b] + sine * real[b];
          real[b] = real[a] - x;
          imaginary[b] = imaginary[a] - y;
          real[a] += x;
          imaginary[a] += y;
        }
      }
    }
    double[] powers = new double[half + 1];
    powers[half] = Math.pow(real[0] - imaginary[0], 2);
    for (int k = 0; k < half; k++) {
      int mirror = (half - k) & (half - 1);
      double oddReal = imaginary[k] + imaginary[mirror];
      double oddImaginary = real[mirror] - real[k];
      double x = real[k] + real[mirror] + cosines[k] * oddReal - sines[k] * oddImaginary;
      double y = imaginary[k] - imaginary[mirror] + cosines[k] * oddImaginary + sines[k] * oddReal;
      powers[k] = (x * x + y * y) / 4;
    }
    return powers;
  }
}
