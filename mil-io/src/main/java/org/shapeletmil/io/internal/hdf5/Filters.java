package org.shapeletmil.io.internal.hdf5;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;

/**
 * Undoes the filters of a chunk. jHDF's own pipeline neither checks nor removes a checksum, and
 * applies filters that the chunk says were skipped.
 *
 * @param filters in the order in which they were applied
 */
record Filters(List<FilterInfo> filters) {
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int MODULUS = 0xffff;

  private static final ImmutableMap<Integer, BiFunction<byte[], int[], byte[]>> DECODERS =
      ImmutableMap.of(
          1,
          new DeflatePipelineFilter()::decode,
          SHUFFLE,
          Filters::unshuffled,
          FLETCHER,
          (stored, settings) -> checked(stored),
          32000,
          Filters::lzf,
          32004,
          new Lz4Filter()::decode,
          32008,
          new BitShuffleFilter()::decode);

  Filters {
    for (FilterInfo filter : filters) {
      if (!DECODERS.containsKey(filter.getId())) {
        throw Hdf5Errors.unsupported(
            "filter number "
                + filter.getId()
                + (filter.getName().equals("undefined")
                    ? ""
                    : ", " + Errors.quote(filter.getName())));
      }
    }
  }

  /** Returns whether a chunk is stored as it is, as is one that would not shrink. */
  boolean areAll(BitSet skipped) {
    return skipped.nextClearBit(0) >= filters.size();
  }

  byte[] undo(byte[] stored, BitSet skipped) {
    byte[] bytes = stored;
    try {
      for (int f = filters.size() - 1; f >= 0; f--) {
        FilterInfo filter = filters.get(f);
        bytes =
            skipped.get(f)
                ? bytes
                : requireNonNull(DECODERS.get(filter.getId())).apply(bytes, filter.getData());
      }
    } catch (RuntimeException e) {
      throw Binary.damaged("HDF5", e);
    }
    return bytes;
  }

  /** jHDF takes a chunk that compressed to exactly its own length for an uncompressed one. */
  private static byte[] lzf(byte[] stored, int[] settings) {
    return new LzfFilter()
        .decode(
            stored.length == settings[2] ? Arrays.copyOf(stored, stored.length + 1) : stored,
            settings);
  }

  /** The first bytes of all numbers come first, then the second ones; any rest stays at the end. */
  private static byte[] unshuffled(byte[] stored, int[] settings) {
    int size = settings[0];
    int count = stored.length / size;
    byte[] plain = stored.clone();
    for (int b = 0; b < size && count > 0; b++) {
      for (int i = 0; i < count; i++) {
        plain[i * size + b] = stored[b * count + i];
      }
    }
    return plain;
  }

  /** Fletcher's sums over big-endian pairs of bytes, in which 0 and 0xffff are the same. */
  private static byte[] checked(byte[] stored) {
    int length = stored.length - Integer.BYTES;
    long low = 0;
    long high = 0;
    for (int at = 0; at < length; at += 2) {
      low += (stored[at] & 0xff) << Byte.SIZE | (at + 1 < length ? stored[at + 1] & 0xff : 0);
      high += low;
      if ((at & MODULUS) == 0) {
        low %= MODULUS;
        high %= MODULUS;
      }
    }
    int sums = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    if ((low - (sums & MODULUS)) % MODULUS != 0 || (high - (sums >>> Short.SIZE)) % MODULUS != 0) {
      throw new InputException("the HDF5 file is damaged: a chunk does not match its checksum");
    }
    return Arrays.copyOf(stored, length);
  }
}
