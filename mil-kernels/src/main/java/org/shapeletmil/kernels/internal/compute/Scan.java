package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * A back end's loops over instances of the patterns' dimension in one layout.
 *
 * @param <B> the layout
 */
interface Scan<B extends Instances> {
  /** As {@link PatternScanner#distances}. */
  float[] distances(B bag, int from, int to);

  /** As {@link PatternScanner#nearest}. */
  default float[] nearest(B bag) {
    return extremes(bag).nearest();
  }

  /** As {@link PatternScanner#extremes}. */
  default PatternScanner.Extremes extremes(B bag) {
    PatternScanner blocks = (same, from, to) -> distances(bag, from, to);
    return blocks.extremes(bag);
  }

  /** As {@link PatternScanner#contest}. */
  default PatternScanner.Contest contest(B bag) {
    PatternScanner blocks = (same, from, to) -> distances(bag, from, to);
    return blocks.contest(bag);
  }
}
