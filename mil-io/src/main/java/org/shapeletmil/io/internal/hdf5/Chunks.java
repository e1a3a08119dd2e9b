package org.shapeletmil.io.internal.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.message.FilterPipelineMessage;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Tiles;

/** The chunks of an HDF5 array. One that was never written is refused. */
final class Chunks {
  private final String name;
  private final Bytes file;
  private final long base;
  private final int[] shape;
  private final int[] chunkShape;
  private final int size;
  private final int chunkBytes;
  private final Filters filters;
  private final Function<int[], @Nullable Chunk> index;

  Chunks(ChunkedDatasetBase array, Bytes file) {
    this.file = file;
    name = array.getName();
    base = array.getHdfFile().getUserBlockSize();
    shape = array.getDimensions();
    chunkShape = array.getChunkDimensions();
    size = array.getDataType().getSize();
    chunkBytes = Arrays.stream(chunkShape).reduce(size, Math::multiplyExact);
    filters =
        new Filters(
            array.getHeader().hasMessageOfType(FilterPipelineMessage.class)
                ? array.getHeader().getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of());
    index = ChunkIndex.of(array, chunkBytes);
  }

  /** Returns whether the array is a matrix, perhaps within an axis of length 1. */
  boolean areTiles() {
    return shape.length == 2 || (shape.length == 3 && shape[0] == 1 && chunkShape[0] == 1);
  }

  /** Returns the matrix, which stays in the file. */
  NumberArray asTiles(NumberType type) throws IOException {
    int down = shape.length - 2;
    int across = shape.length - 1;
    Tiles.Builder tiles = new Tiles.Builder(chunkShape[down], chunkShape[across], type, file);
    // The tiles outlive this, and must keep neither jHDF's index nor a function for each of them.
    Filters own = filters;
    Map<BitSet, UnaryOperator<byte[]>> decoders = new HashMap<>();
    int[] offset = new int[shape.length];
    do {
      Chunk chunk = at(offset);
      if (filters.areAll(chunk.getFilterMask())) {
        tiles.add(base + chunk.getAddress());
      } else {
        tiles.add(
            base + chunk.getAddress(),
            chunk.getSize(),
            decoders.computeIfAbsent(
                chunk.getFilterMask(), skipped -> stored -> own.undo(stored, skipped)));
      }
    } while (advance(offset, chunkShape, shape, shape.length));
    return new NumberArray(file, type, shape[down], shape[across], tiles.build());
  }

  /** Returns all entries in C order. */
  byte[] content(long length) throws IOException {
    if (length > Integer.MAX_VALUE - Long.BYTES) {
      throw Hdf5Errors.unsupported("more than 2 GB in chunks that are no matrix");
    }
    Limits.checkExpansion(file.size(), chunkBytes);
    byte[] content = new byte[(int) length];
    int[] offset = new int[shape.length];
    try (Bytes.Session in = file.open()) {
      do {
        Chunk chunk = at(offset);
        long address = base + chunk.getAddress();
        if (address < 0 || chunk.getSize() > file.size() - address) {
          throw new EOFException();
        }
        byte[] stored = new byte[chunk.getSize()];
        in.read(address, stored, stored.length);
        place(filters.undo(stored, chunk.getFilterMask()), offset, content);
      } while (advance(offset, chunkShape, shape, shape.length));
    }
    return content;
  }

  /** Copies a chunk line by line, without what hangs over the array's edges. */
  private void place(byte[] chunk, int[] offset, byte[] content) {
    if (chunk.length != chunkBytes) {
      throw new InputException("a compressed chunk is damaged");
    }
    int last = shape.length - 1;
    int[] extent = new int[shape.length];
    Arrays.setAll(extent, axis -> Math.min(chunkShape[axis], shape[axis] - offset[axis]));
    int[] ones = IntStream.generate(() -> 1).limit(last).toArray();
    int[] line = new int[shape.length];
    do {
      int from = 0;
      int to = 0;
      for (int axis = 0; axis <= last; axis++) {
        from = from * chunkShape[axis] + line[axis];
        to = to * shape[axis] + offset[axis] + line[axis];
      }
      System.arraycopy(chunk, from * size, content, to * size, extent[last] * size);
    } while (advance(line, ones, extent, last));
  }

  /** Moves a position on in C order over the first axes, and returns false after the last. */
  private static boolean advance(int[] position, int[] steps, int[] ends, int axes) {
    for (int axis = axes - 1; axis >= 0; axis--) {
      if (steps[axis] < ends[axis] - position[axis]) {
        position[axis] += steps[axis];
        return true;
      }
      position[axis] = 0;
    }
    return false;
  }

  private Chunk at(int[] offset) {
    Chunk chunk = index.apply(offset);
    if (chunk == null) {
      throw Hdf5Errors.unwritten(name);
    }
    return chunk;
  }
}
