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
    int r = 0;
    if (patterns.count - first <= LANES && isPlain(bag, from, rows)) {
      for (; r + 4 <= rows; r += 4) {
        narrowTile(bag, from + r, first, block, r * PANEL);
      }
    }
    for (; r < rows; r += 2) {
      tile(bag, from + r, first, block, r * PANEL);
    }
  }

  /** Returns whether some instances' coordinates lie in the data as they are, side by side. */
  private static boolean isPlain(DenseInstances bag, int from, int rows) {
    boolean plain = bag.step() == 1;
    for (int i = from; i < from + rows; i++) {
      plain &= bag.shift()[i] == 0 && bag.scale()[i] == 1;
    }
    return plain;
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

  /** Four plain instances against a panel whose second half is padding, and is left as it was. */
  private void narrowTile(DenseInstances bag, int i0, int first, float[] block, int out) {
    FloatVector u0 = FloatVector.zero(SPECIES);
    FloatVector u1 = u0;
    FloatVector u2 = u0;
    FloatVector u3 = u0;
    float[] data = bag.data();
    float[] panels = weights;
    int stride = bag.stride();
    int dimension = bag.dimension();
    int start = i0 * stride;
    int panel = first * dimension;
    for (int j = 0; j < dimension; j++) {
      FloatVector u = FloatVector.fromArray(SPECIES, panels, panel + j * PANEL);
      u0 = u0.add(u.sub(FloatVector.broadcast(SPECIES, data[start + j])).abs());
      u1 = u1.add(u.sub(FloatVector.broadcast(SPECIES, data[start + stride + j])).abs());
      u2 = u2.add(u.sub(FloatVector.broadcast(SPECIES, data[start + 2 * stride + j])).abs());
      u3 = u3.add(u.sub(FloatVector.broadcast(SPECIES, data[start + 3 * stride + j])).abs());
    }
    u0.intoArray(block, out);
    u1.intoArray(block, out + PANEL);
    u2.intoArray(block, out + 2 * PANEL);
    u3.intoArray(block, out + 3 * PANEL);
  }
}
