package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import jdk.incubator.vector.FloatVector;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.kernel.Measure;

/** Sparse instances of few coordinates, such as one-hot windows, against dense panels. */
final class SparseLanes extends PatternLanes<SparseInstances> {
  /** Beyond this many weights the panels leave the cache, and an inverted index is better. */
  private static final long MOST_WEIGHTS = 1 << 19;

  SparseLanes(PatternSet patterns) {
    super(patterns);
  }

  static boolean suits(PatternSet patterns) {
    return patterns.measure != Measure.MANHATTAN
        && (long) patterns.dimension * PatternSet.roundUp(patterns.count, PANEL) <= MOST_WEIGHTS;
  }

  @Override
  void fill(SparseInstances bag, int from, int rows, int first, float[] block) {
    for (int r = 0; r < rows; r++) {
      row(bag, from + r, first * bag.dimension(), block, r * PANEL);
    }
  }

  private void row(SparseInstances bag, int instance, int panel, float[] block, int out) {
    FloatVector u = FloatVector.zero(SPECIES);
    FloatVector v = u;
    float squares = 0;
    int end = bag.starts()[instance + 1];
    for (int k = bag.starts()[instance]; k < end; k++) {
      float value = bag.values()[k];
      int at = panel + bag.indices()[k] * PANEL;
      FloatVector x = FloatVector.broadcast(SPECIES, value);
      u = x.fma(FloatVector.fromArray(SPECIES, weights, at), u);
      v = x.fma(FloatVector.fromArray(SPECIES, weights, at + LANES), v);
      squares += value * value;
    }
    FloatVector norm = FloatVector.broadcast(SPECIES, patterns.normWeight * squares);
    u.add(norm).intoArray(block, out);
    v.add(norm).intoArray(block, out + LANES);
  }
}
