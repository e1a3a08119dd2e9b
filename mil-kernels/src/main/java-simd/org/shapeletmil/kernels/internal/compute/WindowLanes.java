package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.Measure;

/**
 * Nearest distances with one sliding window in each lane. Neighbouring windows are neighbours in
 * memory, so no lane is wasted however few the patterns are.
 */
final class WindowLanes {
  private static final int GROUP = 4;

  private final PatternSet patterns;
  private final float[] weights;
  private final float[] shiftWeights;

  WindowLanes(PatternSet patterns) {
    this.patterns = patterns;
    weights = patterns.panels(GROUP);
    shiftWeights = Arrays.copyOf(patterns.shiftWeights, PatternSet.roundUp(patterns.count, GROUP));
  }

  static boolean suits(PatternSet patterns, DenseInstances bag) {
    return bag.stride() == 1 && bag.size() >= LANES && patterns.measure != Measure.MANHATTAN;
  }

  float[] nearest(DenseInstances bag) {
    float[] nearest = new float[patterns.count];
    float[] lows = new float[GROUP * LANES];
    int last = bag.size() - LANES;
    for (int first = 0; first < nearest.length; first += GROUP) {
      Arrays.fill(lows, Float.POSITIVE_INFINITY);
      // The last vectors overlap earlier ones, which a minimum does not notice.
      for (int i = 0; i < bag.size(); i += 2 * LANES) {
        tile(bag, Math.min(i, last), Math.min(i + LANES, last), first, lows);
      }
      for (int p = first; p < Math.min(first + GROUP, nearest.length); p++) {
        nearest[p] = patterns.finish(lowest(lows, (p - first) * LANES), p);
      }
    }
    return nearest;
  }

  private static float lowest(float[] lows, int at) {
    return FloatVector.fromArray(SPECIES, lows, at).reduceLanes(VectorOperators.MIN);
  }

  /** Lowers {@code lows} by two vectors of windows, from u and v on, against four patterns. */
  private void tile(DenseInstances bag, int u, int v, int first, float[] lows) {
    FloatVector x = FloatVector.fromArray(SPECIES, bag.shift(), u);
    FloatVector y = FloatVector.fromArray(SPECIES, bag.shift(), v);
    FloatVector w = FloatVector.broadcast(SPECIES, shiftWeights[first]);
    FloatVector x0 = x.mul(w);
    FloatVector y0 = y.mul(w);
    w = FloatVector.broadcast(SPECIES, shiftWeights[first + 1]);
    FloatVector x1 = x.mul(w);
    FloatVector y1 = y.mul(w);
    w = FloatVector.broadcast(SPECIES, shiftWeights[first + 2]);
    FloatVector x2 = x.mul(w);
    FloatVector y2 = y.mul(w);
    w = FloatVector.broadcast(SPECIES, shiftWeights[first + 3]);
    FloatVector x3 = x.mul(w);
    FloatVector y3 = y.mul(w);
    float[] data = bag.data();
    int step = bag.step();
    int end = (first + GROUP) * bag.dimension();
    for (int k = first * bag.dimension(), at = 0; k < end; k += GROUP, at += step) {
      x = FloatVector.fromArray(SPECIES, data, u + at);
      y = FloatVector.fromArray(SPECIES, data, v + at);
      w = FloatVector.broadcast(SPECIES, weights[k]);
      x0 = x.fma(w, x0);
      y0 = y.fma(w, y0);
      w = FloatVector.broadcast(SPECIES, weights[k + 1]);
      x1 = x.fma(w, x1);
      y1 = y.fma(w, y1);
      w = FloatVector.broadcast(SPECIES, weights[k + 2]);
      x2 = x.fma(w, x2);
      y2 = y.fma(w, y2);
      w = FloatVector.broadcast(SPECIES, weights[k + 3]);
      x3 = x.fma(w, x3);
      y3 = y.fma(w, y3);
    }
    x = FloatVector.fromArray(SPECIES, bag.scale(), u);
    y = FloatVector.fromArray(SPECIES, bag.scale(), v);
    w = FloatVector.broadcast(SPECIES, patterns.normWeight);
    FloatVector xNorm = FloatVector.fromArray(SPECIES, bag.squaredNorms(), u).mul(w);
    FloatVector yNorm = FloatVector.fromArray(SPECIES, bag.squaredNorms(), v).mul(w);
    lower(lows, 0, x0.fma(x, xNorm), y0.fma(y, yNorm));
    lower(lows, LANES, x1.fma(x, xNorm), y1.fma(y, yNorm));
    lower(lows, 2 * LANES, x2.fma(x, xNorm), y2.fma(y, yNorm));
    lower(lows, 3 * LANES, x3.fma(x, xNorm), y3.fma(y, yNorm));
  }

  private static void lower(float[] lows, int at, FloatVector a, FloatVector b) {
    FloatVector low = FloatVector.fromArray(SPECIES, lows, at);
    low = low.blend(a, a.lt(low));
    low.blend(b, b.lt(low)).intoArray(lows, at);
  }
}
