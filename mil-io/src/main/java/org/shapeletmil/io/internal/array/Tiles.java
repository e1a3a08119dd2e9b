package org.shapeletmil.io.internal.array;

import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Limits;

/**
 * Where the numbers of a matrix lie: in equal rectangles, each in row-major order, that are counted
 * from left to right and then downwards. C order is one tile, Fortran order has a tile for each
 * column, and the chunks of HDF5 are tiles.
 */
public final class Tiles {
  /**
   * A tile that is stored compressed.
   *
   * @param length its bytes in the file
   * @param decoder gives its plain bytes from those
   */
  record Packed(int length, UnaryOperator<byte[]> decoder) {}

  final int height;
  final int width;
  private final long tileBytes;

  // Plain tiles that follow one another are one run, so a tile for each row costs little heap.
  private final int[] firstOfRun;
  private final long[] addressOfRun;
  private final Map<Integer, Packed> packed;

  private Tiles(Builder builder) {
    height = builder.height;
    width = builder.width;
    tileBytes = builder.tileBytes;
    firstOfRun = builder.firstOfRun.build().toArray();
    addressOfRun = builder.addressOfRun.build().toArray();
    packed = Map.copyOf(builder.packed);
  }

  long address(int tile) {
    int found = Arrays.binarySearch(firstOfRun, tile);
    int run = found >= 0 ? found : -found - 2;
    return addressOfRun[run] + (tile - firstOfRun[run]) * tileBytes;
  }

  boolean arePlain() {
    return packed.isEmpty();
  }

  /** Returns the bytes of a tile that is compressed, or null if it can be read in place. */
  byte @Nullable [] unpack(int tile, Bytes.Session in) throws IOException {
    Packed how = arePlain() ? null : packed.get(tile);
    if (how == null) {
      return null;
    }
    byte[] stored = new byte[how.length()];
    in.read(address(tile), stored, stored.length);
    byte[] plain = how.decoder().apply(stored);
    if (plain.length != tileBytes) {
      throw new InputException("a compressed chunk is damaged");
    }
    return plain;
  }

  /** Collects tiles in their order, and checks that each lies inside the file. */
  public static final class Builder {
    private final int height;
    private final int width;
    private final long tileBytes;
    private final long fileSize;
    private final ImmutableIntArray.Builder firstOfRun = ImmutableIntArray.builder();
    private final ImmutableLongArray.Builder addressOfRun = ImmutableLongArray.builder();
    private final Map<Integer, Packed> packed = new HashMap<>();
    private int count;
    private long endOfRun = -1;

    /** Starts with no tiles of this many rows and columns. */
    public Builder(int height, int width, NumberType type, Bytes file) {
      this.height = height;
      this.width = width;
      tileBytes = LongMath.saturatedMultiply((long) height * width, type.size());
      fileSize = file.size();
    }

    /** Adds a tile that is stored as it is. */
    public void add(long address) throws EOFException {
      checkInside(address, tileBytes);
      if (address != endOfRun) {
        firstOfRun.add(count);
        addressOfRun.add(address);
      }
      endOfRun = address + tileBytes;
      count++;
    }

    /** Adds a compressed tile. */
    public void add(long address, int length, UnaryOperator<byte[]> decoder) throws EOFException {
      checkInside(address, length);
      Limits.checkExpansion(length, tileBytes);
      firstOfRun.add(count);
      addressOfRun.add(address);
      packed.put(count++, new Packed(length, decoder));
      endOfRun = -1;
    }

    private void checkInside(long address, long length) throws EOFException {
      if (address < 0 || length < 0 || length > fileSize - address) {
        throw new EOFException();
      }
    }

    /** Returns the tiles. */
    public Tiles build() {
      return new Tiles(this);
    }
  }
}
