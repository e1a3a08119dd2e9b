package org.shapeletmil.api.model;

import java.util.Locale;

/** Why training ended. */
public enum StopReason {
  /** No shapelet could improve the margin further. */
  CONVERGED,
  /** The committee did all the work that its preset plans. */
  COMPLETED,
  /** The allowed number of rounds was used. */
  MAX_ROUNDS,
  /** The model reached the allowed number of shapelets. */
  MAX_SHAPELETS,
  /** The time limit passed. */
  TIME_LIMIT,
  /** The listener asked to stop. */
  CANCELLED;

  /** Returns the name used in files and output, such as {@code time-limit}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
