package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** Distances with one pattern in each lane, for dense instances in any layout. */
final class PatternLanes {
  private static final int PANEL = 2 * LANES;
  private static final int TILE_ROWS = 4;
  private static final int BLOCK_ROWS = 32;

  private final PatternSet patterns;
  private final float[] weights;
  private final float[] shiftWeights;

  PatternLanes(PatternSet patterns) {
    this.patterns = patterns;
    weights = patterns.panels(PANEL);
    shiftWeights = Arrays.copyOf(patterns.shiftWeights, PatternSet.roundUp(patterns.count, PANEL));
  }

  float[] distances(DenseInstances bag, int from, int to) {
    int count = patterns.count;
    float[] distances = new float[Math.multiplyExact(to - from, count)];
    float[] block = newBlock(to - from);
    for (int i = from; i < to; i += BLOCK_ROWS) {
      int rows = Math.min(BLOCK_ROWS, to - i);
      for (int first = 0; first < count; first += PANEL) {
        fill(bag, i, rows, first, block);
        for (int r = 0; r < rows; r++) {
          for (int p = first; p < Math.min(count, first + PANEL); p++) {
            distances[(i - from + r) * count + p] =
                patterns.finish(block[r * PANEL + p - first], p);
          }
        }
      }
    }
    return distances;
  }

  PatternScanner.Extremes extremes(DenseInstances bag) {
    float[] lows = new float[shiftWeights.length];
    float[] highs = new float[shiftWeights.length];
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    Arrays.fill(highs, Float.NEGATIVE_INFINITY);
    float[] block = newBlock(bag.size());
    for (int i = 0; i < bag.size(); i += BLOCK_ROWS) {
      int rows = Math.min(BLOCK_ROWS, bag.size() - i);
      for (int first = 0; first < patterns.count; first += PANEL) {
        fill(bag, i, rows, first, block);
        widen(block, 0, rows, lows, highs, first);
        widen(block, LANES, rows, lows, highs, first + LANES);
      }
    }
    return new PatternScanner.Extremes(finish(lows), finish(highs));
  }

  private static float[] newBlock(int rows) {
    return new float[PatternSet.roundUp(Math.min(rows, BLOCK_ROWS), TILE_ROWS) * PANEL];
  }

  private float[] finish(float[] partials) {
    float[] distances = new float[patterns.count];
    for (int p = 0; p < distances.length; p++) {
      distances[p] = patterns.finish(partials[p], p);
    }
    return distances;
  }

  private static void widen(
      float[] block, int lane, int rows, float[] lows, float[] highs, int at) {
    FloatVector low = FloatVector.fromArray(SPECIES, lows, at);
    FloatVector high = FloatVector.fromArray(SPECIES, highs, at);
    for (int r = 0; r < rows; r++) {
      FloatVector value = FloatVector.fromArray(SPECIES, block, r * PANEL + lane);
      low = low.blend(value, value.lt(low));
      high = high.blend(value, high.lt(value));
    }
    low.intoArray(lows, at);
    high.intoArray(highs, at);
  }

  /** Writes the partial results of some instances and one panel of patterns, row by row. */
  private void fill(DenseInstances bag, int from, int rows, int first, float[] block) {
    for (int r = 0; r < rows; r += TILE_ROWS) {
      if (patterns.measure == Measure.MANHATTAN) {
        for (int k = r; k < Math.min(rows, r + TILE_ROWS); k++) {
          manhattan(bag, from + k, first, block, k * PANEL);
        }
      } else {
        products(bag, from + r, first, block, r * PANEL);
      }
    }
  }

  /** Four instances against one panel. Rows past the bag's end repeat its last instance. */
  private void products(DenseInstances bag, int i0, int first, float[] block, int out) {
    int i1 = Math.min(i0 + 1, bag.size() - 1);
    int i2 = Math.min(i0 + 2, bag.size() - 1);
    int i3 = Math.min(i0 + 3, bag.size() - 1);
    FloatVector u = FloatVector.fromArray(SPECIES, shiftWeights, first);
    FloatVector v = FloatVector.fromArray(SPECIES, shiftWeights, first + LANES);
    FloatVector x = FloatVector.broadcast(SPECIES, bag.shift()[i0]);
    FloatVector u0 = x.mul(u);
    FloatVector v0 = x.mul(v);
    x = FloatVector.broadcast(SPECIES, bag.shift()[i1]);
    FloatVector u1 = x.mul(u);
    FloatVector v1 = x.mul(v);
    x = FloatVector.broadcast(SPECIES, bag.shift()[i2]);
    FloatVector u2 = x.mul(u);
    FloatVector v2 = x.mul(v);
    x = FloatVector.broadcast(SPECIES, bag.shift()[i3]);
    FloatVector u3 = x.mul(u);
    FloatVector v3 = x.mul(v);
    float[] data = bag.data();
    int stride = bag.stride();
    int step = bag.step();
    int end = (first + PANEL) * bag.dimension();
    for (int k = first * bag.dimension(), at = 0; k < end; k += PANEL, at += step) {
      u = FloatVector.fromArray(SPECIES, weights, k);
      v = FloatVector.fromArray(SPECIES, weights, k + LANES);
      x = FloatVector.broadcast(SPECIES, data[i0 * stride + at]);
      u0 = x.fma(u, u0);
      v0 = x.fma(v, v0);
      x = FloatVector.broadcast(SPECIES, data[i1 * stride + at]);
      u1 = x.fma(u, u1);
      v1 = x.fma(v, v1);
      x = FloatVector.broadcast(SPECIES, data[i2 * stride + at]);
      u2 = x.fma(u, u2);
      v2 = x.fma(v, v2);
      x = FloatVector.broadcast(SPECIES, data[i3 * stride + at]);
      u3 = x.fma(u, u3);
      v3 = x.fma(v, v3);
    }
    store(bag, i0, u0, v0, block, out);
    store(bag, i1, u1, v1, block, out + PANEL);
    store(bag, i2, u2, v2, block, out + 2 * PANEL);
    store(bag, i3, u3, v3, block, out + 3 * PANEL);
  }

  private void store(
      DenseInstances bag, int instance, FloatVector u, FloatVector v, float[] block, int out) {
    FloatVector scale = FloatVector.broadcast(SPECIES, bag.scale()[instance]);
    FloatVector norm =
        FloatVector.broadcast(SPECIES, patterns.normWeight * bag.squaredNorms()[instance]);
    u.fma(scale, norm).intoArray(block, out);
    v.fma(scale, norm).intoArray(block, out + LANES);
  }

  private void manhattan(DenseInstances bag, int instance, int first, float[] block, int out) {
    FloatVector u = FloatVector.zero(SPECIES);
    FloatVector v = u;
    float shift = bag.shift()[instance];
    float scale = bag.scale()[instance];
    int at = instance * bag.stride();
    int end = (first + PANEL) * bag.dimension();
    for (int k = first * bag.dimension(); k < end; k += PANEL, at += bag.step()) {
      FloatVector x = FloatVector.broadcast(SPECIES, (bag.data()[at] - shift) * scale);
      u = u.add(FloatVector.fromArray(SPECIES, weights, k).sub(x).abs());
      v = v.add(FloatVector.fromArray(SPECIES, weights, k + LANES).sub(x).abs());
    }
    u.intoArray(block, out);
    v.intoArray(block, out + LANES);
  }
}
