package org.shapeletmil.boost.internal.views;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Kernel;

/** How far a kernel value lies below the kernel's peak, as minus the logarithm of their ratio. */
final class Falloff {
  /** Single precision resolves no more than this. */
  static final double MOST = 80;

  private static final double LOG_RANGE = 70;
  private static final int BISECTIONS = 32;

  private Falloff() {}

  static double of(double value, double peak) {
    return value > 0 && peak > 0 ? Math.min(MOST, Math.log(peak / value)) : MOST;
  }

  static <T> double between(Kernel<T> kernel, Instance x, Instance z) {
    return of(similarity(kernel, x, z), similarity(kernel, z, z));
  }

  static <T> double similarity(Kernel<T> kernel, Instance x, Instance z) {
    return kernel.similarity(kernel.input(x), kernel.input(z));
  }

  /** Returns the positive argument at which a rising function reaches the target, if it does. */
  static OptionalDouble solve(DoubleUnaryOperator falloff, double target) {
    double low = -LOG_RANGE;
    double high = LOG_RANGE;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (falloff.applyAsDouble(StrictMath.exp(middle)) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low == -LOG_RANGE || high == LOG_RANGE
        ? OptionalDouble.empty()
        : OptionalDouble.of(StrictMath.exp(high));
  }
}
