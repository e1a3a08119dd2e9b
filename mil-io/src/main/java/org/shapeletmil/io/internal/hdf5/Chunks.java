package org.shapeletmil.io.internal.hdf5;

import com.google.common.math.IntMath;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.FilterPipeline;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Tiles;

/** The chunks of an HDF5 array, all of which have been written. */
final class Chunks {
  private final ChunkedDatasetBase dataset;
  private final int[] shape;
  private final int[] chunkShape;
  private final Map<ChunkOffset, Chunk> byOffset;

  Chunks(ChunkedDatasetBase dataset) {
    this.dataset = dataset;
    shape = dataset.getDimensions();
    chunkShape = dataset.getChunkDimensions();
    byOffset = index(dataset);
    double needed = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      needed *= IntMath.divide(shape[axis], chunkShape[axis], RoundingMode.CEILING);
    }
    if (byOffset.size() < needed) {
      throw unwritten(dataset);
    }
  }

  static InputException unwritten(Dataset dataset) {
    return new InputException(
        "the array " + Errors.quote(dataset.getName()) + " was not written to its end");
  }

  /** jHDF shows its index of chunks only to subclasses. */
  private static Map<ChunkOffset, Chunk> index(ChunkedDatasetBase of) {
    HdfBackingStorage file = of.getHdfFile().getHdfBackingStorage();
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

  /** Returns whether the array is a matrix, perhaps within an axis of length 1. */
  boolean areTiles() {
    return shape.length == 2 || (shape.length == 3 && shape[0] == 1 && chunkShape[0] == 1);
  }

  NumberArray in(Bytes bytes, NumberType type) throws IOException {
    int down = shape.length - 2;
    int across = shape.length - 1;
    FilterPipeline filters =
        dataset.getHeader().hasMessageOfType(FilterPipelineMessage.class)
            ? FilterManager.getPipeline(
                dataset.getHeader().getMessageOfType(FilterPipelineMessage.class))
            : FilterPipeline.NO_FILTERS;
    UnaryOperator<byte[]> decoder = stored -> decode(filters, stored);
    long base = dataset.getHdfFile().getUserBlockSize();
    Tiles.Builder tiles = new Tiles.Builder(chunkShape[down], chunkShape[across], type, bytes);
    for (long top = 0; top < shape[down]; top += chunkShape[down]) {
      for (long left = 0; left < shape[across]; left += chunkShape[across]) {
        int[] offset = new int[shape.length];
        offset[down] = (int) top;
        offset[across] = (int) left;
        Chunk chunk = byOffset.get(new ChunkOffset(offset));
        if (chunk == null) {
          throw unwritten(dataset);
        }
        // The mask lists the filters that were skipped, as for a chunk that would not shrink.
        if (chunk.getFilterMask().cardinality() >= filters.getFilters().size()) {
          tiles.add(base + chunk.getAddress());
        } else {
          tiles.add(base + chunk.getAddress(), chunk.getSize(), decoder);
        }
      }
    }
    return new NumberArray(bytes, type, shape[down], shape[across], tiles.build());
  }

  private static byte[] decode(FilterPipeline filters, byte[] stored) {
    try {
      return filters.decode(stored);
    } catch (RuntimeException e) {
      throw Binary.damaged("HDF5", e);
    }
  }
}
