package org.shapeletmil.api.kernel;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The option that holds a kernel's width, which presets set from the data unless the user has set
 * it.
 *
 * @param key the option
 * @param power the kernel depends on the distance times the option's value to this power
 */
public record WidthOption(String key, double power) {
  /** Refuses a power of 0. */
  public WidthOption {
    checkArgument(power != 0 && Double.isFinite(power), "the power must be finite and not 0");
  }

  /** Declares an option that multiplies the distance, like gamma in exp(-gamma d²). */
  public static WidthOption gamma(String key) {
    return new WidthOption(key, 1);
  }

  /** Declares an option that divides the distance, like s in 1 / (1 + d² / s). */
  public static WidthOption scale(String key) {
    return new WidthOption(key, -1);
  }

  /** Declares an option whose square divides the distance, like sigma in exp(-d² / 2 sigma²). */
  public static WidthOption sigma(String key) {
    return new WidthOption(key, -2);
  }
}
