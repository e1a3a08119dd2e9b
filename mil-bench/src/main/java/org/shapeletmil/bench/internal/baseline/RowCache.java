package org.shapeletmil.bench.internal.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.Workers;

/** A square matrix that keeps as many rows as fit a share of the heap, and recomputes the rest. */
final class RowCache {
  private static final double HEAP_SHARE = 1.0 / 6;
  private static final int ROWS_PER_BLOCK = 64;

  private final int size;
  private final List<float[]> kept;
  private final IntFunction<float[]> others;

  /** Takes the first rows as they are, and the way to compute any later one. */
  RowCache(int size, List<float[]> kept, IntFunction<float[]> others) {
    this.size = size;
    this.kept = kept;
    this.others = others;
  }

  /** Returns the distances between points, which must be the scanner's patterns. */
  static RowCache ofDistances(PatternScanner scanner, Instances points, Workers workers) {
    int size = points.size();
    int rows =
        (int)
            Math.min(
                size, HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / Float.BYTES / size);
    float[][] kept = new float[rows][];
    workers.forEach(
        (rows + ROWS_PER_BLOCK - 1) / ROWS_PER_BLOCK,
        block -> {
          int from = block * ROWS_PER_BLOCK;
          int to = Math.min(rows, from + ROWS_PER_BLOCK);
          float[] distances = scanner.distances(points, from, to);
          for (int row = from; row < to; row++) {
            kept[row] = Arrays.copyOfRange(distances, (row - from) * size, (row - from + 1) * size);
          }
        });
    return new RowCache(size, List.of(kept), row -> scanner.distances(points, row, row + 1));
  }

  /** Returns the matrix whose rows are a function of these. */
  RowCache map(UnaryOperator<float[]> function, Workers workers) {
    return new RowCache(
        size,
        workers.map(kept.size(), row -> function.apply(kept.get(row))),
        row -> function.apply(others.apply(row)));
  }

  int size() {
    return size;
  }

  /** Returns a row, which must not be changed. */
  float[] row(int row) {
    return row < kept.size() ? kept.get(row) : others.apply(row);
  }
}
