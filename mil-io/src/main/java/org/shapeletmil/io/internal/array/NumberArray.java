package org.shapeletmil.io.internal.array;

import com.google.common.math.LongMath;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;

/**
 * A non-empty array of numbers, seen as a matrix whose columns are its last axis.
 *
 * @param bytes the file that it lies in
 * @param type how a number is stored
 * @param rows the product of all other axes
 * @param columns the length of the last axis
 * @param tiles where the numbers are
 */
public record NumberArray(Bytes bytes, NumberType type, int rows, int columns, Tiles tiles) {
  /** The most bytes that are gathered before they are decoded, if rows are not stored whole. */
  private static final int LARGE_BLOCK = 1 << 23;

  /** Returns an array whose numbers follow one another, in C or in Fortran order. */
  public static NumberArray at(
      Bytes bytes, long address, NumberType type, int[] shape, boolean fortran) throws IOException {
    int columns = shape.length == 0 ? 1 : shape[shape.length - 1];
    long count = Variable.count(shape);
    if (count > (bytes.size() - address) / type.size()) {
      throw new EOFException();
    }
    if (count / columns > Integer.MAX_VALUE || (long) columns * type.size() > Integer.MAX_VALUE) {
      throw new InputException("an array of shape " + Arrays.toString(shape) + " is too large");
    }
    int rows = (int) (count / columns);
    if (fortran && shape.length > 2) {
      byte[] stored = bytes.read(address, LongMath.saturatedMultiply(count, type.size()));
      Bytes turned = new Bytes.InMemory(bytes.name(), inCOrder(stored, shape, type.size()));
      return at(turned, 0, type, shape, false);
    }
    int width = fortran && rows > 1 ? 1 : columns;
    Tiles.Builder tiles = new Tiles.Builder(rows, width, type, bytes);
    for (int left = 0; left < columns; left += width) {
      tiles.add(address + (long) left * rows * type.size());
    }
    return new NumberArray(bytes, type, rows, columns, tiles.build());
  }

  private static byte[] inCOrder(byte[] stored, int[] shape, int size) {
    byte[] turned = new byte[stored.length];
    for (int source = 0; source < stored.length / size; source++) {
      int target = 0;
      int rest = source;
      for (int length : shape) {
        target = target * length + rest % length;
        rest /= length;
      }
      System.arraycopy(stored, source * size, turned, target * size, size);
    }
    return turned;
  }

  long sizeInBytes() {
    return (long) rows * columns * type.size();
  }

  /** Returns a bag of some rising rows, which is lazy if that is asked for and saves heap. */
  Bag bag(int size, IntUnaryOperator rowOf, boolean lazy) {
    Limits.checkFeatures(columns);
    Bag bag =
        type.fitsFloat()
            ? Bag.lazy(size, columns, new RowLoader<float[]>(this, rowOf, type::decode))
            : Bag.lazyDoubles(size, columns, new RowLoader<double[]>(this, rowOf, type::decode));
    return lazy && !(bytes instanceof Bytes.InMemory)
        ? bag
        : bag.select(IntStream.range(0, size).toArray());
  }

  /** Returns adjacent rows. */
  double[][] rows(int first, int count) throws IOException {
    Limits.checkHeap((long) count * columns, count);
    double[] flat = new double[Math.multiplyExact(count, columns)];
    read(IntStream.range(first, first + count).toArray(), type::decode, flat);
    double[][] split = new double[count][];
    Arrays.setAll(split, i -> Arrays.copyOfRange(flat, i * columns, (i + 1) * columns));
    return split;
  }

  /** Returns all numbers as labels or ids. */
  List<String> words() throws IOException {
    Limits.checkHeap(0, (long) rows * columns);
    List<String> words = new ArrayList<>();
    read(
        IntStream.range(0, rows).toArray(),
        (stored, count, target, start) ->
            IntStream.range(0, count).forEach(j -> target.add(type.word(stored, j))),
        words);
    return words;
  }

  private <A> void read(int[] wanted, Decoder<A> decoder, A target) throws IOException {
    boolean whole = tiles.arePlain() && tiles.width >= columns;
    int rowBytes = columns * type.size();
    int step = Math.max(1, (whole ? RowGatherer.WINDOW : LARGE_BLOCK) / rowBytes);
    byte[] stored = new byte[Math.min(step, wanted.length) * rowBytes];
    try (Bytes.Session in = bytes.open()) {
      RowGatherer gatherer = new RowGatherer(in, tiles, type.size(), columns);
      for (int from = 0; from < wanted.length; from += step) {
        int[] block = Arrays.copyOfRange(wanted, from, Math.min(wanted.length, from + step));
        gatherer.gather(block, stored);
        decoder.decode(stored, block.length * columns, target, from * columns);
      }
    }
  }

  private interface Decoder<A> {
    void decode(byte[] stored, int count, A target, int start);
  }

  private record RowLoader<A>(NumberArray array, IntUnaryOperator rowOf, Decoder<A> decoder)
      implements Bag.Loader<A> {
    @Override
    public void read(int[] instances, A target) throws IOException {
      try {
        array.read(Arrays.stream(instances).map(rowOf).toArray(), decoder, target);
      } catch (InputException e) {
        throw e.inFile(name());
      } catch (IOException e) {
        throw new IOException(Errors.describe(e), e);
      }
    }

    @Override
    public String name() {
      return Errors.oneLine(array.bytes.name());
    }
  }
}
