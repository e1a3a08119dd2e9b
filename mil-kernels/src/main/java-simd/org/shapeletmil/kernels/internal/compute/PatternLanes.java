package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import jdk.incubator.vector.FloatVector;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * Distances with one pattern in each lane. A block of instances meets one panel of patterns at a
 * time, so both stay in the cache.
 */
abstract class PatternLanes<B extends Instances> implements Scan<B> {
  static final int PANEL = 2 * LANES;

  final PatternSet patterns;
  final float[] weights;
  private final float[] offsets;

  PatternLanes(PatternSet patterns) {
    this.patterns = patterns;
    weights = patterns.panels(PANEL);
    offsets = PatternSet.padded(patterns.offsets, PANEL);
  }

  /** Writes the partial results of some instances and the panel from a pattern on, row by row. */
  abstract void fill(B bag, int from, int rows, int first, float[] block);

  @Override
  public final float[] distances(B bag, int from, int to) {
    int count = patterns.count;
    float[] distances = new float[Math.multiplyExact(to - from, count)];
    float[] block = Scratch.block();
    for (int i = from; i < to; i += Scratch.ROWS) {
      int rows = Math.min(Scratch.ROWS, to - i);
      for (int first = 0; first < count; first += PANEL) {
        fill(bag, i, rows, first, block);
        finish(block, 0, rows, first);
        finish(block, LANES, rows, first + LANES);
        copy(block, rows, Math.min(PANEL, count - first), distances, (i - from) * count + first);
      }
    }
    return distances;
  }

  @Override
  public final PatternScanner.Extremes extremes(B bag) {
    Range range = new Range(offsets.length);
    float[] block = Scratch.block();
    for (int i = 0; i < bag.size(); i += Scratch.ROWS) {
      int rows = Math.min(Scratch.ROWS, bag.size() - i);
      for (int first = 0; first < patterns.count; first += PANEL) {
        fill(bag, i, rows, first, block);
        widen(block, 0, rows, first, range);
        widen(block, LANES, rows, first + LANES, range);
      }
    }
    return range.finish(patterns);
  }

  private void copy(float[] block, int rows, int width, float[] distances, int start) {
    for (int r = 0; r < rows; r++) {
      System.arraycopy(block, r * PANEL, distances, start + r * patterns.count, width);
    }
  }

  /** {@link PatternSet#finish} for one vector of each row. */
  private void finish(float[] block, int lane, int rows, int first) {
    FloatVector offset = FloatVector.fromArray(SPECIES, offsets, first);
    FloatVector floor = FloatVector.broadcast(SPECIES, patterns.floor);
    for (int at = lane; at < rows * PANEL; at += PANEL) {
      FloatVector.fromArray(SPECIES, block, at).add(offset).max(floor).intoArray(block, at);
    }
  }

  /** Takes rows from both ends in pairs, which halves the chain of dependent minima. */
  private static void widen(float[] block, int lane, int rows, int first, Range range) {
    FloatVector low = FloatVector.fromArray(SPECIES, range.lows, first);
    FloatVector high = FloatVector.fromArray(SPECIES, range.highs, first);
    for (int r = 0; r < (rows + 1) / 2; r++) {
      FloatVector top = FloatVector.fromArray(SPECIES, block, r * PANEL + lane);
      FloatVector bottom = FloatVector.fromArray(SPECIES, block, (rows - 1 - r) * PANEL + lane);
      low = low.min(top.min(bottom));
      high = high.max(top.max(bottom));
    }
    low.intoArray(range.lows, first);
    high.intoArray(range.highs, first);
  }
}
