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
  }

  /** Rows past the bag's end repeat its last instance. */
  private void tile(DenseInstances bag, int i0, int first, float[] block, int out) {
    int i1 = Math.min(i0 + 1, bag.size() - 1);
    int i2 = Math.min(i0 + 2, bag.size() - 1);
    int i3 = Math.min(i0 + 3, bag.size() - 1);
    int start0 = i0 * bag.stride();
    int start1 = i1 * bag.stride();
    int start2 = i2 * bag.stride();
    int start3 = i3 * bag.stride();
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
    FloatVector u = FloatVector.fromArray(SPECIES, shiftWeights, first);
    FloatVector v = FloatVector.fromArray(SPECIES, shiftWeights, first + LANES);
    FloatVector shift = FloatVector.broadcast(SPECIES, bag.shift()[i0]);
    FloatVector scale = FloatVector.broadcast(SPECIES, bag.scale()[i0]);
    FloatVector norm = FloatVector.broadcast(SPECIES, patterns.normWeight * bag.squaredNorms()[i0]);
    shift.fma(u, u0).fma(scale, norm).intoArray(block, out);
    shift.fma(v, v0).fma(scale, norm).intoArray(block, out + LANES);
    shift = FloatVector.broadcast(SPECIES, bag.shift()[i1]);
    scale = FloatVector.broadcast(SPECIES, bag.scale()[i1]);
    norm = FloatVector.broadcast(SPECIES, patterns.normWeight * bag.squaredNorms()[i1]);
    shift.fma(u, u1).fma(scale, norm).intoArray(block, out + PANEL);
    shift.fma(v, v1).fma(scale, norm).intoArray(block, out + PANEL + LANES);
    shift = FloatVector.broadcast(SPECIES, bag.shift()[i2]);
    scale = FloatVector.broadcast(SPECIES, bag.scale()[i2]);
    norm = FloatVector.broadcast(SPECIES, patterns.normWeight * bag.squaredNorms()[i2]);
    shift.fma(u, u2).fma(scale, norm).intoArray(block, out + 2 * PANEL);
    shift.fma(v, v2).fma(scale, norm).intoArray(block, out + 2 * PANEL + LANES);
    shift = FloatVector.broadcast(SPECIES, bag.shift()[i3]);
    scale = FloatVector.broadcast(SPECIES, bag.scale()[i3]);
    norm = FloatVector.broadcast(SPECIES, patterns.normWeight * bag.squaredNorms()[i3]);
    shift.fma(u, u3).fma(scale, norm).intoArray(block, out + 3 * PANEL);
    shift.fma(v, v3).fma(scale, norm).intoArray(block, out + 3 * PANEL + LANES);
  }
}
