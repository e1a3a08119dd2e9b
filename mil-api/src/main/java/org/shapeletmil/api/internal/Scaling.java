package org.shapeletmil.api.internal;

import java.util.Arrays;
import java.util.Locale;

/** How the features of a bag are brought to one scale. */
enum Scaling {
  /** Each feature to standard deviation 1. */
  STANDARD,
  /** Each feature to range 1. */
  RANGE,
  /**
   * Each instance to length 1, so that the dot product is the cosine; dense ones after STANDARD.
   */
  UNIT,
  /** Not at all. */
  NONE;

  static Scaling parse(String name) {
    return Arrays.stream(values())
        .filter(scaling -> scaling.name().toLowerCase(Locale.ROOT).equals(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("scaling must be standard, range, unit or none"));
  }
}
