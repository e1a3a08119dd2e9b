package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import jdk.incubator.vector.FloatVector;
import org.shapeletmil.api.instance.DenseInstances;

/** Euclidean and dot-product distances of dense instances, four against one panel at a time. */
final class ProductLanes extends PatternLanes<DenseInstances> {
  private final float[] shiftWeights;

  ProductLanes(PatternSet patterns) {
    super(patterns);
    shiftWeights = PatternSet.padded(patterns.shiftWeights, PANEL);
  }

  @Override
  void fill(DenseInstances bag, int from, int rows, int first, float[] block) {
    for (int r = 0; r < rows; r += 4) {
      tile(bag, from + r, first, block, r * PANEL);
    }
    shiftAndScale(bag, from, rows, first, block);
  }

  /** Rows past the bag's end repeat its last instance. */
  private void tile(DenseInstances bag, int i0, int first, float[] block, int out) {
    int last = (bag.size() - 1) * bag.stride();
    int start0 = i0 * bag.stride();
    int start1 = start0 + Math.min(bag.stride(), last - start0);
    int start2 = start1 + Math.min(bag.stride(), last - start1);
    int start3 = start2 + Math.min(bag.stride(), last - start2);
    FloatVector u0 = FloatVector.zero(SPECIES);
    FloatVector u1 = u0;
    FloatVector u2 = u0;
    FloatVector u3 = u0;
    FloatVector v0 = u0;
    FloatVector v1 = u0;
    FloatVector v2 = u0;
    FloatVector v3 = u0;
    float[] data = bag.data();
    float[] panels = weights;
    int step = bag.step();
    int end = (first + PANEL) * bag.dimension();
    for (int k = first * bag.dimension(), at = 0; k < end; k += PANEL, at += step) {
      FloatVector u = FloatVector.fromArray(SPECIES, panels, k);
      FloatVector v = FloatVector.fromArray(SPECIES, panels, k + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, data[start0 + at]);
      u0 = x.fma(u, u0);
      v0 = x.fma(v, v0);
      x = FloatVector.broadcast(SPECIES, data[start1 + at]);
      u1 = x.fma(u, u1);
      v1 = x.fma(v, v1);
      x = FloatVector.broadcast(SPECIES, data[start2 + at]);
      u2 = x.fma(u, u2);
      v2 = x.fma(v, v2);
      x = FloatVector.broadcast(SPECIES, data[start3 + at]);
      u3 = x.fma(u, u3);
      v3 = x.fma(v, v3);
    }
    u0.intoArray(block, out);
    v0.intoArray(block, out + LANES);
    u1.intoArray(block, out + PANEL);
    v1.intoArray(block, out + PANEL + LANES);
    u2.intoArray(block, out + 2 * PANEL);
    v2.intoArray(block, out + 2 * PANEL + LANES);
    u3.intoArray(block, out + 3 * PANEL);
    v3.intoArray(block, out + 3 * PANEL + LANES);
  }

  /**
   * Turns sums into partial results. Inside the tile, this would push a sum out of its register.
   */
  private void shiftAndScale(DenseInstances bag, int from, int rows, int first, float[] block) {
    FloatVector u = FloatVector.fromArray(SPECIES, shiftWeights, first);
    FloatVector v = FloatVector.fromArray(SPECIES, shiftWeights, first + LANES);
    for (int r = 0; r < rows; r++) {
      FloatVector shift = FloatVector.broadcast(SPECIES, bag.shift()[from + r]);
      FloatVector scale = FloatVector.broadcast(SPECIES, bag.scale()[from + r]);
      FloatVector norm =
          FloatVector.broadcast(SPECIES, patterns.normWeight * bag.squaredNorms()[from + r]);
      int at = r * PANEL;
      shift.fma(u, FloatVector.fromArray(SPECIES, block, at)).fma(scale, norm).intoArray(block, at);
      at += LANES;
      shift.fma(v, FloatVector.fromArray(SPECIES, block, at)).fma(scale, norm).intoArray(block, at);
    }
  }
}
