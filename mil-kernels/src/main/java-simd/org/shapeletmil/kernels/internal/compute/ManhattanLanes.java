package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import jdk.incubator.vector.FloatVector;
import org.shapeletmil.api.instance.DenseInstances;

/** Manhattan distances of dense instances, two against one panel at a time. */
final class ManhattanLanes extends PatternLanes<DenseInstances> {
  ManhattanLanes(PatternSet patterns) {
    super(patterns);
  }

  @Override
  void fill(DenseInstances bag, int from, int rows, int first, float[] block) {
    for (int r = 0; r < rows; r += 2) {
      tile(bag, from + r, first, block, r * PANEL);
    }
  }

  /** A row past the bag's end repeats its last instance. */
  private void tile(DenseInstances bag, int i0, int first, float[] block, int out) {
    int i1 = Math.min(i0 + 1, bag.size() - 1);
    int start0 = i0 * bag.stride();
    float shift0 = bag.shift()[i0];
    float scale0 = bag.scale()[i0];
    int start1 = i1 * bag.stride();
    float shift1 = bag.shift()[i1];
    float scale1 = bag.scale()[i1];
    FloatVector u0 = FloatVector.zero(SPECIES);
    FloatVector u1 = u0;
    FloatVector v0 = u0;
    FloatVector v1 = u0;
    float[] data = bag.data();
    float[] panels = weights;
    int step = bag.step();
    int end = (first + PANEL) * bag.dimension();
    for (int k = first * bag.dimension(), at = 0; k < end; k += PANEL, at += step) {
      FloatVector u = FloatVector.fromArray(SPECIES, panels, k);
      FloatVector v = FloatVector.fromArray(SPECIES, panels, k + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, (data[start0 + at] - shift0) * scale0);
      u0 = u0.add(u.sub(x).abs());
      v0 = v0.add(v.sub(x).abs());
      x = FloatVector.broadcast(SPECIES, (data[start1 + at] - shift1) * scale1);
      u1 = u1.add(u.sub(x).abs());
      v1 = v1.add(v.sub(x).abs());
    }
    u0.intoArray(block, out);
    v0.intoArray(block, out + LANES);
    u1.intoArray(block, out + PANEL);
    v1.intoArray(block, out + PANEL + LANES);
  }
}
