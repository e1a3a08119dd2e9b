package org.shapeletmil.kernels.internal.compute;

import java.util.Arrays;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.PatternScanner;

/** Dense instances in plain loops that run across many patterns, which the JIT vectorises. */
final class ColumnScan implements Scan<DenseInstances> {
  private final PatternSet patterns;

  /** The weights by coordinate, then pattern. */
  private final float[][] columns;

  ColumnScan(PatternSet patterns) {
    this.patterns = patterns;
    float[] panel = patterns.panels(patterns.count);
    columns = new float[patterns.dimension][];
    Arrays.setAll(
        columns, j -> Arrays.copyOfRange(panel, j * patterns.count, (j + 1) * patterns.count));
  }

  @Override
  public float[] distances(DenseInstances bag, int from, int to) {
    float[] block = new float[Math.multiplyExact(to - from, patterns.count)];
    float[] sums = new float[patterns.count];
    for (int i = from; i < to; i++) {
      partials(bag, i, sums);
      for (int p = 0; p < sums.length; p++) {
        block[(i - from) * sums.length + p] = patterns.finish(sums[p], p);
      }
    }
    return block;
  }

  @Override
  public PatternScanner.Extremes extremes(DenseInstances bag) {
    Range range = new Range(patterns.count);
    float[] sums = new float[patterns.count];
    for (int i = 0; i < bag.size(); i++) {
      partials(bag, i, sums);
      widen(sums, range.lows, range.highs);
    }
    return range.finish(patterns);
  }

  private static void widen(float[] sums, float[] lows, float[] highs) {
    for (int p = 0; p < sums.length; p++) {
      lows[p] = Math.min(lows[p], sums[p]);
      highs[p] = Math.max(highs[p], sums[p]);
    }
  }

  private void partials(DenseInstances bag, int instance, float[] sums) {
    Arrays.fill(sums, 0);
    int step = bag.step();
    int at = instance * bag.stride();
    int j = 0;
    for (; j + 4 <= columns.length; j += 4, at += 4 * step) {
      addFour(bag.data(), at, step, j, sums);
    }
    for (; j < columns.length; j++, at += step) {
      addOne(bag.data()[at], columns[j], sums);
    }
    float shift = bag.shift()[instance];
    float[] shiftWeights = patterns.shiftWeights;
    float scale = bag.scale()[instance];
    float norm = patterns.normWeight * bag.squaredNorms()[instance];
    for (int p = 0; p < sums.length; p++) {
      sums[p] = Fma.apply(Fma.apply(shift, shiftWeights[p], sums[p]), scale, norm);
    }
  }

  private void addFour(float[] data, int at, int step, int coordinate, float[] sums) {
    float x0 = data[at];
    float x1 = data[at + step];
    float x2 = data[at + 2 * step];
    float x3 = data[at + 3 * step];
    float[] w0 = columns[coordinate];
    float[] w1 = columns[coordinate + 1];
    float[] w2 = columns[coordinate + 2];
    float[] w3 = columns[coordinate + 3];
    for (int p = 0; p < sums.length; p++) {
      float half = Fma.apply(x1, w1[p], Fma.apply(x0, w0[p], sums[p]));
      sums[p] = Fma.apply(x3, w3[p], Fma.apply(x2, w2[p], half));
    }
  }

  private static void addOne(float x, float[] weights, float[] sums) {
    for (int p = 0; p < sums.length; p++) {
      sums[p] = Fma.apply(x, weights[p], sums[p]);
    }
  }
}
