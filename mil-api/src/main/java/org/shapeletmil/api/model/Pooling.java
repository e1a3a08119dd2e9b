package org.shapeletmil.api.model;

import java.util.Locale;

/** How a shapelet's matches over a bag become one response. */
public enum Pooling {
  /** The best match, as in Suehiro et al. 2020. */
  MAX(new MaxPooler()),
  /** The mean over the instances. */
  MEAN(new MeanPooler()),
  /**
   * The square root of the share of instances to which none of the shapelet's other patterns, its
   * rivals, is nearer than its leading pattern.
   */
  WINS(new WinsPooler());

  @SuppressWarnings("ImmutableEnumChecker") // A pooler has no fields.
  private final Pooler pooler;

  Pooling(Pooler pooler) {
    this.pooler = pooler;
  }

  Pooler pooler() {
    return pooler;
  }

  /** Returns the lower-case name used in files and output. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
