package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * Nearest Euclidean distances with one sliding window in each lane. Neighbouring windows are
 * neighbours in memory, so no lane is wasted however few the patterns are.
 *
 * <p>Distances are compared by their bits, as whole numbers, whose minimum is one instruction.
 * Those that rounding has made negative then still come first, and all count as zero.
 */
final class WindowLanes implements Scan<DenseInstances> {
  private static final int GROUP = 4;

  /** The windows that are scanned before their results are pooled, and the room for them. */
  private static final int CHUNK = 256;

  private static final int ROW = CHUNK + 2 * LANES;

  /** A contest keeps a row for each pattern, and one for the best of them. */
  private static final int MOST_RIVALS = 32;

  private static final int BEST = MOST_RIVALS * ROW;

  private static final ThreadLocal<float[]> BLOCK =
      ThreadLocal.withInitial(() -> new float[BEST + ROW]);
  private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
  private static final int INFINITY = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

  private final PatternSet patterns;
  private final Warmup warmup;
  private final TieredScan<DenseInstances> rows;
  private final Supplier<float[]> panels;
  private final float[] shiftWeights;
  private final float[] offsets;

  /** Leaves all other work to {@code rows}. */
  WindowLanes(PatternSet patterns, Warmup warmup, TieredScan<DenseInstances> rows) {
    this.patterns = patterns;
    this.warmup = warmup;
    this.rows = rows;
    panels = Suppliers.memoize(() -> patterns.panels(GROUP));
    shiftWeights = PatternSet.padded(patterns.shiftWeights, GROUP);
    offsets = PatternSet.padded(patterns.offsets, GROUP);
    // Padding is infinitely far, so that it wins no window.
    Arrays.fill(offsets, patterns.count, offsets.length, Float.POSITIVE_INFINITY);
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

  @Override
  public PatternScanner.Contest contest(DenseInstances bag) {
    if (bag.stride() != 1 || bag.size() < LANES || patterns.count > MOST_RIVALS) {
      return rows.contest(bag);
    }
    return warmup.isDone() ? compete(bag) : warmup.meanwhile(() -> rows.plain().contest(bag));
  }

  private float[] scan(DenseInstances bag) {
    float[] block = BLOCK.get();
    float[] nearest = unmatched();
    for (int from = 0, to; from < bag.size(); from = to) {
      to = chunkEnd(bag, from);
      for (int first = 0; first < nearest.length; first += GROUP) {
        fill(bag, from, to, first, block, 0);
        lowest(block, 0, to - from, first, nearest, false);
      }
    }
    return nearest;
  }

  private PatternScanner.Contest compete(DenseInstances bag) {
    float[] block = BLOCK.get();
    float[] nearest = unmatched();
    int[] wins = new int[patterns.count];
    for (int from = 0, to; from < bag.size(); from = to) {
      to = chunkEnd(bag, from);
      int size = to - from;
      Arrays.fill(block, BEST, BEST + size + LANES, Float.POSITIVE_INFINITY);
      for (int first = 0; first < wins.length; first += GROUP) {
        fill(bag, from, to, first, block, first * ROW);
        lowest(block, first * ROW, size, first, nearest, true);
      }
      for (int first = 0; first < wins.length; first += GROUP) {
        addWins(block, first * ROW, size, first, wins);
      }
    }
    return new PatternScanner.Contest(nearest, wins);
  }

  private float[] unmatched() {
    float[] nearest = new float[patterns.count];
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    return nearest;
  }

  /** No chunk is shorter than a vector. */
  private static int chunkEnd(DenseInstances bag, int from) {
    return bag.size() - from < CHUNK + LANES ? bag.size() : from + CHUNK;
  }

  private static void lower(float[] nearest, int pattern, int bits) {
    float distance = Float.intBitsToFloat(bits);
    if (pattern < nearest.length && !(distance >= nearest[pattern])) {
      nearest[pattern] = distance < 0 ? 0 : distance;
    }
  }

  /** Writes a row of partial results for each of four patterns, and pads it with infinities. */
  private void fill(DenseInstances bag, int from, int to, int first, float[] block, int out) {
    float[] weights = panels.get();
    for (int i = from; i < to; i += 2 * LANES) {
      tile(
          bag,
          Math.min(i, to - LANES),
          Math.min(i + LANES, to - LANES),
          weights,
          first,
          block,
          out - from);
    }
    pad(block, out + to - from);
  }

  private static void pad(float[] block, int end) {
    FloatVector infinity = FloatVector.broadcast(SPECIES, Float.POSITIVE_INFINITY);
    infinity.intoArray(block, end);
    infinity.intoArray(block, end + ROW);
    infinity.intoArray(block, end + 2 * ROW);
    infinity.intoArray(block, end + 3 * ROW);
  }

  /**
   * Lowers the nearest distances of four patterns by their rows of partial results, and in a
   * contest the best row too.
   */
  private void lowest(
      float[] block, int row, int size, int first, float[] nearest, boolean contest) {
    FloatVector offset0 = FloatVector.broadcast(SPECIES, offsets[first]);
    FloatVector offset1 = FloatVector.broadcast(SPECIES, offsets[first + 1]);
    FloatVector offset2 = FloatVector.broadcast(SPECIES, offsets[first + 2]);
    FloatVector offset3 = FloatVector.broadcast(SPECIES, offsets[first + 3]);
    IntVector zero = IntVector.zero(INTS);
    IntVector low0 = IntVector.broadcast(INTS, INFINITY);
    IntVector low1 = low0;
    IntVector low2 = low0;
    IntVector low3 = low0;
    for (int i = 0; i < size; i += LANES) {
      IntVector a = FloatVector.fromArray(SPECIES, block, row + i).add(offset0).reinterpretAsInts();
      IntVector b =
          FloatVector.fromArray(SPECIES, block, row + ROW + i).add(offset1).reinterpretAsInts();
      IntVector c =
          FloatVector.fromArray(SPECIES, block, row + 2 * ROW + i).add(offset2).reinterpretAsInts();
      IntVector d =
          FloatVector.fromArray(SPECIES, block, row + 3 * ROW + i).add(offset3).reinterpretAsInts();
      low0 = low0.min(a);
      low1 = low1.min(b);
      low2 = low2.min(c);
      low3 = low3.min(d);
      if (contest) {
        IntVector best = FloatVector.fromArray(SPECIES, block, BEST + i).reinterpretAsInts();
        best.min(a.min(b).min(c.min(d))).max(zero).reinterpretAsFloats().intoArray(block, BEST + i);
      }
    }
    int bits0 = low0.reduceLanes(VectorOperators.MIN);
    int bits1 = low1.reduceLanes(VectorOperators.MIN);
    int bits2 = low2.reduceLanes(VectorOperators.MIN);
    int bits3 = low3.reduceLanes(VectorOperators.MIN);
    lower(nearest, first, bits0);
    lower(nearest, first + 1, bits1);
    lower(nearest, first + 2, bits2);
    lower(nearest, first + 3, bits3);
  }

  /** Counts, for four patterns, the distances that do not exceed the best row's. */
  private void addWins(float[] block, int row, int size, int first, int[] wins) {
    FloatVector offset0 = FloatVector.broadcast(SPECIES, offsets[first]);
    FloatVector offset1 = FloatVector.broadcast(SPECIES, offsets[first + 1]);
    FloatVector offset2 = FloatVector.broadcast(SPECIES, offsets[first + 2]);
    FloatVector offset3 = FloatVector.broadcast(SPECIES, offsets[first + 3]);
    IntVector lost0 = IntVector.zero(INTS);
    IntVector lost1 = lost0;
    IntVector lost2 = lost0;
    IntVector lost3 = lost0;
    for (int i = 0; i < size; i += LANES) {
      IntVector best = FloatVector.fromArray(SPECIES, block, BEST + i).reinterpretAsInts();
      IntVector a = FloatVector.fromArray(SPECIES, block, row + i).add(offset0).reinterpretAsInts();
      IntVector b =
          FloatVector.fromArray(SPECIES, block, row + ROW + i).add(offset1).reinterpretAsInts();
      IntVector c =
          FloatVector.fromArray(SPECIES, block, row + 2 * ROW + i).add(offset2).reinterpretAsInts();
      IntVector d =
          FloatVector.fromArray(SPECIES, block, row + 3 * ROW + i).add(offset3).reinterpretAsInts();
      lost0 = lost0.add(best.sub(a).lanewise(VectorOperators.LSHR, Integer.SIZE - 1));
      lost1 = lost1.add(best.sub(b).lanewise(VectorOperators.LSHR, Integer.SIZE - 1));
      lost2 = lost2.add(best.sub(c).lanewise(VectorOperators.LSHR, Integer.SIZE - 1));
      lost3 = lost3.add(best.sub(d).lanewise(VectorOperators.LSHR, Integer.SIZE - 1));
    }
    int won0 = size - lost0.reduceLanes(VectorOperators.ADD);
    int won1 = size - lost1.reduceLanes(VectorOperators.ADD);
    int won2 = size - lost2.reduceLanes(VectorOperators.ADD);
    int won3 = size - lost3.reduceLanes(VectorOperators.ADD);
    add(wins, first, won0);
    add(wins, first + 1, won1);
    add(wins, first + 2, won2);
    add(wins, first + 3, won3);
  }

  private static void add(int[] wins, int pattern, int won) {
    if (pattern < wins.length) {
      wins[pattern] += won;
    }
  }

  /**
   * Writes the partial results of the two vectors of windows from u and v on, against four
   * patterns. At a chunk's end the vectors overlap earlier ones. The two are finished one after the
   * other, so that 16 registers are enough.
   */
  private void tile(
      DenseInstances bag, int u, int v, float[] weights, int first, float[] block, int out) {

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
    x0.intoArray(block, out + u);
    x1.intoArray(block, out + u + ROW);
    x2.intoArray(block, out + u + 2 * ROW);
    x3.intoArray(block, out + u + 3 * ROW);
    y0.intoArray(block, out + v);
    y1.intoArray(block, out + v + ROW);
    y2.intoArray(block, out + v + 2 * ROW);
    y3.intoArray(block, out + v + 3 * ROW);
  }
}
