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
    int r = 0;
    for (; patterns.count - first <= LANES && bag.step() == 1 && r + 8 <= rows; r += 8) {
      narrowTile(bag, from + r, first, block, r * PANEL);
    }
    for (; r < rows; r += 4) {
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

  /** Eight instances against a panel whose second half is padding, and is left as it was. */
  private void narrowTile(DenseInstances bag, int i0, int first, float[] block, int out) {
    FloatVector u0 = FloatVector.zero(SPECIES);
    FloatVector u1 = u0;
    FloatVector u2 = u0;
    FloatVector u3 = u0;
    FloatVector u4 = u0;
    FloatVector u5 = u0;
    FloatVector u6 = u0;
    FloatVector u7 = u0;
    float[] data = bag.data();
    float[] panels = weights;
    int stride = bag.stride();
    int dimension = bag.dimension();
    int start = i0 * stride;
    int panel = first * dimension;
    for (int j = 0; j < dimension; j++) {
      FloatVector u = FloatVector.fromArray(SPECIES, panels, panel + j * PANEL);
      u0 = FloatVector.broadcast(SPECIES, data[start + j]).fma(u, u0);
      u1 = FloatVector.broadcast(SPECIES, data[start + stride + j]).fma(u, u1);
      u2 = FloatVector.broadcast(SPECIES, data[start + 2 * stride + j]).fma(u, u2);
      u3 = FloatVector.broadcast(SPECIES, data[start + 3 * stride + j]).fma(u, u3);
      u4 = FloatVector.broadcast(SPECIES, data[start + 4 * stride + j]).fma(u, u4);
      u5 = FloatVector.broadcast(SPECIES, data[start + 5 * stride + j]).fma(u, u5);
      u6 = FloatVector.broadcast(SPECIES, data[start + 6 * stride + j]).fma(u, u6);
      u7 = FloatVector.broadcast(SPECIES, data[start + 7 * stride + j]).fma(u, u7);
    }
    u0.intoArray(block, out);
    u1.intoArray(block, out + PANEL);
    u2.intoArray(block, out + 2 * PANEL);
    u3.intoArray(block, out + 3 * PANEL);
    u4.intoArray(block, out + 4 * PANEL);
    u5.intoArray(block, out + 5 * PANEL);
    u6.intoArray(block, out + 6 * PANEL);
    u7.intoArray(block, out + 7 * PANEL);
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
