package org.shapeletmil.io.internal.hdf5;

import com.google.common.math.LongMath;
import io.jhdf.Constants;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chunks of an array. Three kinds of index are lists, which number the chunks over the
 * array's greatest extent, with an unlimited axis first. jHDF numbers them over the present extent
 * and in the axes' own order, so only its lists are used, and the places are worked out here.
 */
final class ChunkIndex {
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  private ChunkIndex() {}

  /**
   * Returns the function from a chunk's first position to the chunk; null if it was not written.
   */
  static Function<int[], @Nullable Chunk> of(ChunkedDatasetBase array, int chunkBytes) {
    HdfBackingStorage file = array.getHdfFile().getHdfBackingStorage();
    if (array instanceof ChunkedDatasetV4) {
      var layout = array.getHeader().getMessageOfType(ChunkedDataLayoutMessageV4.class);
      int type = layout.getIndexingType();
      if (layout.getAddress() != Constants.UNDEFINED_ADDRESS
          && type >= IMPLICIT
          && type <= EXTENSIBLE_ARRAY) {
        LongFunction<@Nullable Chunk> list = list(file, type, layout.getAddress(), chunkBytes);
        ToLongFunction<int[]> number = numbering(array, type == EXTENSIBLE_ARRAY);
        return offset -> list.apply(number.applyAsLong(offset));
      }
    }
    Map<ChunkOffset, Chunk> byOffset = lookup(array, file);
    return offset -> byOffset.get(new ChunkOffset(offset));
  }

  private static LongFunction<@Nullable Chunk> list(
      HdfBackingStorage file, int type, long address, int chunkBytes) {
    if (type == IMPLICIT) {
      return number -> new ChunkImpl(address + number * chunkBytes, chunkBytes, new int[0]);
    }
    DatasetInfo line = new DatasetInfo(chunkBytes, new int[] {Integer.MAX_VALUE}, new int[] {1});
    List<Chunk> chunks;
    try {
      chunks =
          List.copyOf(
              (type == FIXED_ARRAY
                      ? new FixedArrayIndex(file, address, line)
                      : new ExtensibleArrayIndex(file, address, line))
                  .getAllChunks());
    } catch (RuntimeException e) {
      // On parts of sound lists that it does not know, jHDF reports wrong checksums.
      throw Hdf5Errors.unsupported("an index of chunks that cannot be followed");
    }
    return number ->
        number < chunks.size()
                && chunks.get((int) number).getAddress() != Constants.UNDEFINED_ADDRESS
            ? chunks.get((int) number)
            : null;
  }

  private static ToLongFunction<int[]> numbering(ChunkedDatasetBase array, boolean extensible) {
    int[] shape = array.getDimensions();
    int[] chunk = array.getChunkDimensions();
    long[] greatest = array.getMaxSize();
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (greatest[axis] >= 0) {
        long room = LongMath.divide(greatest[axis], chunk[axis], RoundingMode.CEILING);
        // jHDF leaves the holes out of an extensible list, which shifts all after them.
        if (extensible && (room - 1) * chunk[axis] >= shape[axis]) {
          throw Hdf5Errors.unsupported("an unlimited axis beside one with room to grow");
        }
        strides[axis] = stride;
        stride = LongMath.saturatedMultiply(stride, room);
      }
    }
    long outermost = stride;
    return offset ->
        IntStream.range(0, shape.length)
            .mapToLong(
                axis ->
                    (offset[axis] / chunk[axis]) * (greatest[axis] < 0 ? outermost : strides[axis]))
            .sum();
  }

  /** jHDF shows its index only to subclasses. */
  private static Map<ChunkOffset, Chunk> lookup(ChunkedDatasetBase of, HdfBackingStorage file) {
    if (of instanceof ChunkedDatasetV3) {
      return new ChunkedDatasetV3(
          file, of.getAddress(), of.getName(), of.getParent(), of.getHeader()) {
        Map<ChunkOffset, Chunk> index() {
          return getChunkLookup();
        }
      }.index();
    }
    return new ChunkedDatasetV4(
        file, of.getAddress(), of.getName(), of.getParent(), of.getHeader()) {
      Map<ChunkOffset, Chunk> index() {
        return getChunkLookup();
      }
    }.index();
  }
}
