package org.shapeletmil.api.kernel;

/** A distance between an instance and a pattern; smaller is more alike. */
public enum Measure {
  /** The sum of squared differences. */
  SQUARED_EUCLIDEAN,
  /** The sum of absolute differences. */
  MANHATTAN,
  /** Minus the dot product. */
  NEGATIVE_DOT,
  /** The kernel's own {@link Kernel#distance}, which no compute back end is asked for. */
  CUSTOM
}
