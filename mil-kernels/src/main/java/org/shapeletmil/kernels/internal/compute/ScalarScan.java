package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * Dense instances in plain loops, two against four patterns at a time so that sums stay in
 * registers.
 */
final class ScalarScan implements Scan<DenseInstances> {
  private static final int GROUP = 4;

  private final PatternSet patterns;
  private final float[] weights;
  private final float[] shiftWeights;

  ScalarScan(PatternSet patterns) {
    this.patterns = patterns;
    weights = patterns.panels(GROUP);
    shiftWeights = PatternSet.padded(patterns.shiftWeights, GROUP);
  }

  @Override
  public float[] distances(DenseInstances bag, int from, int to) {
    int count = patterns.count;
    float[] distances = new float[Math.multiplyExact(to - from, count)];
    float[] block = Scratch.block();
    for (int i = from; i < to; i += Scratch.ROWS) {
      int rows = Math.min(Scratch.ROWS, to - i);
      for (int first = 0; first < count; first += GROUP) {
        fill(bag, i, rows, first, block);
        copy(block, rows, first, distances, (i - from) * count);
      }
    }
    return distances;
  }

  private void copy(float[] block, int rows, int first, float[] distances, int start) {
    for (int p = first; p < Math.min(first + GROUP, patterns.count); p++) {
      for (int r = 0; r < rows; r++) {
        distances[start + r * patterns.count + p] =
            patterns.finish(block[r * GROUP + p - first], p);
      }
    }
  }

  @Override
  public PatternScanner.Extremes extremes(DenseInstances bag) {
    Range range = new Range(shiftWeights.length);
    float[] block = Scratch.block();
    for (int i = 0; i < bag.size(); i += Scratch.ROWS) {
      int rows = Math.min(Scratch.ROWS, bag.size() - i);
      for (int first = 0; first < patterns.count; first += GROUP) {
        fill(bag, i, rows, first, block);
        widen(block, rows, first, range);
      }
    }
    return range.finish(patterns);
  }

  private static void widen(float[] block, int rows, int first, Range range) {
    for (int p = 0; p < GROUP; p++) {
      // Whole numbers have a minimum instruction without branches or special cases.
      int low = ordered(Float.floatToRawIntBits(range.lows[first + p]));
      int high = ordered(Float.floatToRawIntBits(range.highs[first + p]));
      for (int r = 0; r < rows; r++) {
        int value = ordered(Float.floatToRawIntBits(block[r * GROUP + p]));
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      range.lows[first + p] = Float.intBitsToFloat(ordered(low));
      range.highs[first + p] = Float.intBitsToFloat(ordered(high));
    }
  }

  /** Maps a float's bits to a number that sorts as the float does, and back. */
  private static int ordered(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  /** Writes the partial results of some instances and one group of patterns, row by row. */
  private void fill(DenseInstances bag, int from, int rows, int first, float[] block) {
    if (patterns.measure == Measure.MANHATTAN) {
      for (int r = 0; r < rows; r++) {
        manhattan(bag, from + r, first, block, r * GROUP);
      }
    } else {
      for (int r = 0; r < rows; r += 2) {
        products(bag, from + r, first, block, r * GROUP);
      }
    }
  }

  /** Two instances; a row past the bag's end repeats its last one. */
  private void products(DenseInstances bag, int u, int first, float[] block, int out) {
    int v = Math.min(u + 1, bag.size() - 1);
    float x0 = 0;
    float x1 = 0;
    float x2 = 0;
    float x3 = 0;
    float y0 = 0;
    float y1 = 0;
    float y2 = 0;
    float y3 = 0;
    float[] data = bag.data();
    int xStart = u * bag.stride();
    int yStart = v * bag.stride();
    int step = bag.step();
    int end = (first + GROUP) * bag.dimension();
    for (int k = first * bag.dimension(), at = 0; k < end; k += GROUP, at += step) {
      float x = data[xStart + at];
      float y = data[yStart + at];
      x0 = Fma.apply(x, weights[k], x0);
      y0 = Fma.apply(y, weights[k], y0);
      x1 = Fma.apply(x, weights[k + 1], x1);
      y1 = Fma.apply(y, weights[k + 1], y1);
      x2 = Fma.apply(x, weights[k + 2], x2);
      y2 = Fma.apply(y, weights[k + 2], y2);
      x3 = Fma.apply(x, weights[k + 3], x3);
      y3 = Fma.apply(y, weights[k + 3], y3);
    }
    block[out] = partial(bag, u, first, x0);
    block[out + 1] = partial(bag, u, first + 1, x1);
    block[out + 2] = partial(bag, u, first + 2, x2);
    block[out + 3] = partial(bag, u, first + 3, x3);
    block[out + GROUP] = partial(bag, v, first, y0);
    block[out + GROUP + 1] = partial(bag, v, first + 1, y1);
    block[out + GROUP + 2] = partial(bag, v, first + 2, y2);
    block[out + GROUP + 3] = partial(bag, v, first + 3, y3);
  }

  private float partial(DenseInstances bag, int instance, int pattern, float sum) {
    return Fma.apply(
        Fma.apply(bag.shift()[instance], shiftWeights[pattern], sum),
        bag.scale()[instance],
        patterns.normWeight * bag.squaredNorms()[instance]);
  }

  private void manhattan(DenseInstances bag, int instance, int first, float[] block, int out) {
    float x0 = 0;
    float x1 = 0;
    float x2 = 0;
    float x3 = 0;
    float shift = bag.shift()[instance];
    float scale = bag.scale()[instance];
    int at = instance * bag.stride();
    int end = (first + GROUP) * bag.dimension();
    for (int k = first * bag.dimension(); k < end; k += GROUP, at += bag.step()) {
      float x = (bag.data()[at] - shift) * scale;
      x0 += Math.abs(weights[k] - x);
      x1 += Math.abs(weights[k + 1] - x);
      x2 += Math.abs(weights[k + 2] - x);
      x3 += Math.abs(weights[k + 3] - x);
    }
    block[out] = x0;
    block[out + 1] = x1;
    block[out + 2] = x2;
    block[out + 3] = x3;
  }
}
