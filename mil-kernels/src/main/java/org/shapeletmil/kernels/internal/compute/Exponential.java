package org.shapeletmil.kernels.internal.compute;

/**
 * The exponential as a fixed sequence of float operations, which rounds alike in every JIT tier and
 * in every lane: exp(x) = 2^n exp(r) with |r| at most ln(2)/2, and a Taylor polynomial for exp(r).
 */
final class Exponential {
  /** Here n reaches the exponent that stands for zero, so the result is 0 from here down. */
  static final float LOWEST = -88f;

  /** From this on the result is infinite. */
  static final float HIGHEST = 89f;

  static final float LOG2_E = (float) (1 / StrictMath.log(2));

  /** The leading bits of ln(2), few enough that a product with n is exact. */
  static final float LN2_HIGH = 355f / 512;

  static final float LN2_LOW = (float) (StrictMath.log(2) - LN2_HIGH);

  /** Adding it rounds to a whole number and leaves that plus the exponent bias in the low bits. */
  static final float ROUNDER = 0x1.8p23f + 127;

  static final int MANTISSA_BITS = 23;
  static final float C2 = 1f / 2;
  static final float C3 = 1f / 6;
  static final float C4 = 1f / 24;
  static final float C5 = 1f / 120;
  static final float C6 = 1f / 720;

  private Exponential() {}

  static float of(float argument) {
    float x = argument < LOWEST ? LOWEST : argument > HIGHEST ? HIGHEST : argument;
    float rounded = Fma.apply(x, LOG2_E, ROUNDER);
    float n = rounded - ROUNDER;
    float r = Fma.apply(n, -LN2_LOW, Fma.apply(n, -LN2_HIGH, x));
    float series = Fma.apply(Fma.apply(Fma.apply(C6, r, C5), r, C4), r, C3);
    series = Fma.apply(Fma.apply(Fma.apply(series, r, C2), r, 1), r, 1);
    return series * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << MANTISSA_BITS);
  }

  /** Replaces each value v from an index on by exp(factor * v). */
  static void apply(float[] values, int from, float factor) {
    for (int i = from; i < values.length; i++) {
      values[i] = of(values[i] * factor);
    }
  }
}
