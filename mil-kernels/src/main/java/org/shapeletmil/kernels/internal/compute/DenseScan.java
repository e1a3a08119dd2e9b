package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.PatternScanner;

/** A back end's loops over dense instances of the patterns' dimension. */
interface DenseScan {
  /** As {@link PatternScanner#distances}. */
  float[] distances(DenseInstances bag, int from, int to);

  /** As {@link PatternScanner#nearest}. */
  default float[] nearest(DenseInstances bag) {
    return extremes(bag).nearest();
  }

  /** As {@link PatternScanner#extremes}. */
  default PatternScanner.Extremes extremes(DenseInstances bag) {
    PatternScanner blocks = (same, from, to) -> distances(bag, from, to);
    return blocks.extremes(bag);
  }
}
