package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * Nearest Euclidean distances with one sliding window in each lane. Neighbouring windows are
 * neighbours in memory, so no lane is wasted however few the patterns are.
 */
final class WindowLanes implements Scan<DenseInstances> {
  private static final int GROUP = 4;

  private final PatternSet patterns;
  private final Warmup warmup;
  private final TieredScan<DenseInstances> rows;
  private final Supplier<float[]> panels;
  private final float[] shiftWeights;

  /** Leaves all other work to {@code rows}. */
  WindowLanes(PatternSet patterns, Warmup warmup, TieredScan<DenseInstances> rows) {
    this.patterns = patterns;
    this.warmup = warmup;
    this.rows = rows;
    panels = Suppliers.memoize(() -> patterns.panels(GROUP));
    shiftWeights = PatternSet.padded(patterns.shiftWeights, GROUP);
  }

  @Override
  public float[] distances(DenseInstances bag, int from, int to) {
    return rows.distances(bag, from, to);
  }

  @Override
  public PatternScanner.Extremes extremes(DenseInstances bag) {
    return rows.extremes(bag);
  }

  @Override
  public float[] nearest(DenseInstances bag) {
    if (bag.stride() != 1 || bag.size() < LANES) {
      return rows.nearest(bag);
    }
    return warmup.isDone() ? scan(bag) : warmup.meanwhile(() -> rows.plain().nearest(bag));
  }

  private float[] scan(DenseInstances bag) {
    float[] weights = panels.get();
    float[] nearest = new float[patterns.count];
    float[] lows = new float[GROUP * LANES];
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    for (int first = 0; first < nearest.length; first += GROUP) {
      for (int i = 0; i < bag.size(); i += 2 * LANES) {
        tile(bag, i, weights, first, lows);
      }
      for (int p = first; p < Math.min(first + GROUP, nearest.length); p++) {
        nearest[p] = patterns.finish(takeLowest(lows, (p - first) * LANES), p);
      }
    }
    return nearest;
  }

  private static float takeLowest(float[] lows, int at) {
    float lowest = FloatVector.fromArray(SPECIES, lows, at).reduceLanes(VectorOperators.MIN);
    FloatVector.broadcast(SPECIES, Float.POSITIVE_INFINITY).intoArray(lows, at);
    return lowest;
  }

  /**
   * Lowers {@code lows} by two vectors of windows against four patterns. At the bag's end the
   * vectors overlap earlier ones, which a minimum does not notice. The two are finished one after
   * the other, so that 16 registers are enough.
   */
  private void tile(DenseInstances bag, int from, float[] weights, int first, float[] lows) {
    int u = Math.min(from, bag.size() - LANES);
    int v = Math.min(from + LANES, bag.size() - LANES);
    FloatVector x0 = FloatVector.zero(SPECIES);
    FloatVector x1 = x0;
    FloatVector x2 = x0;
    FloatVector x3 = x0;
    FloatVector y0 = x0;
    FloatVector y1 = x0;
    FloatVector y2 = x0;
    FloatVector y3 = x0;
    float[] data = bag.data();
    int step = bag.step();
    int end = (first + GROUP) * bag.dimension();
    for (int k = first * bag.dimension(), at = 0; k < end; k += GROUP, at += step) {
      FloatVector x = FloatVector.fromArray(SPECIES, data, u + at);
      FloatVector y = FloatVector.fromArray(SPECIES, data, v + at);
      FloatVector w = FloatVector.broadcast(SPECIES, weights[k]);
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
    FloatVector shift = FloatVector.fromArray(SPECIES, bag.shift(), u);
    FloatVector scale = FloatVector.fromArray(SPECIES, bag.scale(), u);
    FloatVector norm = FloatVector.fromArray(SPECIES, bag.squaredNorms(), u);
    x0 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first]), x0).fma(scale, norm);
    x1 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first + 1]), x1).fma(scale, norm);
    x2 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first + 2]), x2).fma(scale, norm);
    x3 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first + 3]), x3).fma(scale, norm);
    shift = FloatVector.fromArray(SPECIES, bag.shift(), v);
    scale = FloatVector.fromArray(SPECIES, bag.scale(), v);
    norm = FloatVector.fromArray(SPECIES, bag.squaredNorms(), v);
    y0 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first]), y0).fma(scale, norm);
    y1 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first + 1]), y1).fma(scale, norm);
    y2 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first + 2]), y2).fma(scale, norm);
    y3 = shift.fma(FloatVector.broadcast(SPECIES, shiftWeights[first + 3]), y3).fma(scale, norm);
    FloatVector.fromArray(SPECIES, lows, 0).min(x0.min(y0)).intoArray(lows, 0);
    FloatVector.fromArray(SPECIES, lows, LANES).min(x1.min(y1)).intoArray(lows, LANES);
    FloatVector.fromArray(SPECIES, lows, 2 * LANES).min(x2.min(y2)).intoArray(lows, 2 * LANES);
    FloatVector.fromArray(SPECIES, lows, 3 * LANES).min(x3.min(y3)).intoArray(lows, 3 * LANES);
  }
}
