package org.shapeletmil.api.data;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;

/** Dense rows that are fetched whenever they are needed. */
class LazyRows implements Rows {
  /** About how many values are fetched at once for a caller who asks row by row. */
  private static final int BLOCK_VALUES = 1 << 15;

  private record Block(int first, Rows rows) {}

  private final int size;
  private final int dimension;
  private final boolean singlePrecision;
  private final Function<int[], Rows> fetch;

  /** Weak, so that the blocks of many bags cost no heap once it is wanted for something else. */
  private volatile WeakReference<Block> lastBlock = new WeakReference<>(null);

  private LazyRows(int size, int dimension, boolean singlePrecision, Function<int[], Rows> fetch) {
    this.size = size;
    this.dimension = dimension;
    this.singlePrecision = singlePrecision;
    this.fetch = fetch;
  }

  static LazyRows ofFloats(int size, int dimension, Bag.Loader<float[]> loader) {
    Function<int[], Rows> fetch =
        rows -> {
          float[] data = new float[Math.multiplyExact(rows.length, dimension)];
          loadFloats(loader, rows, dimension, data);
          return new FloatRows(data, dimension);
        };
    return new LazyRows(size, dimension, true, fetch) {
      @Override
      public void copy(int from, int to, float[] target) {
        loadFloats(loader, IntStream.range(from, to).toArray(), dimension, target);
      }
    };
  }

  static LazyRows ofDoubles(int size, int dimension, Bag.Loader<double[]> loader) {
    return new LazyRows(size, dimension, false, rows -> loadDoubles(loader, rows, dimension));
  }

  private static void loadFloats(
      Bag.Loader<float[]> loader, int[] rows, int dimension, float[] target) {
    load(loader, rows, target);
    int infinity = FloatRows.firstInfinity(target, rows.length * dimension);
    if (infinity >= 0) {
      throw named(loader, Rows.infinite(rows[infinity / dimension]));
    }
  }

  private static Rows loadDoubles(Bag.Loader<double[]> loader, int[] rows, int dimension) {
    double[] data = new double[Math.multiplyExact(rows.length, dimension)];
    load(loader, rows, data);
    int infinity = DoubleRows.firstInfinity(data);
    if (infinity >= 0) {
      throw named(loader, Rows.infinite(rows[infinity / dimension]));
    }
    double[][] split = new double[rows.length][];
    Arrays.setAll(split, i -> Arrays.copyOfRange(data, i * dimension, (i + 1) * dimension));
    return new DoubleRows(split, dimension);
  }

  private static <A> void load(Bag.Loader<A> loader, int[] rows, A target) {
    try {
      loader.read(rows, target);
    } catch (IOException e) {
      throw named(loader, e);
    }
  }

  private static InputException named(Bag.Loader<?> loader, Exception e) {
    return new InputException(String.valueOf(e.getMessage()), e).inFile(loader.name());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean isSinglePrecision() {
    return singlePrecision;
  }

  @Override
  public double[] values(int row) {
    int length = Math.max(1, BLOCK_VALUES / dimension);
    int first = row - row % length;
    Block block = lastBlock.get();
    if (block == null || block.first() != first) {
      int end = first + Math.min(length, size - first);
      block = new Block(first, select(IntStream.range(first, end).toArray()));
      lastBlock = new WeakReference<>(block);
    }
    return block.rows().values(row - first);
  }

  @Override
  public void copy(int from, int to, float[] target) {
    select(IntStream.range(from, to).toArray()).copy(0, to - from, target);
  }

  @Override
  public Rows select(int[] rows) {
    return fetch.apply(rows);
  }

  @Override
  public Rows columns(int[] sourceOf) {
    return new LazyRows(
        size, sourceOf.length, singlePrecision, rows -> select(rows).columns(sourceOf));
  }
}
