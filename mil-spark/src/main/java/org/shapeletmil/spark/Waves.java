package org.shapeletmil.spark;

import com.google.common.collect.Iterators;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Brings any number of bytes to the driver. Spark limits the results of one job, and Kryo those of
 * one task, so they wait in pieces on the executors' disks and are fetched by as many jobs as it
 * takes.
 */
final class Waves {
  /** Half of Kryo's default buffer. */
  private static final long MOST_BYTES = 32 << 20;

  /** Pieces are dealt to the waves at random, so those are only roughly equal. */
  private static final int HEADROOM = 4;

  private static final int PIECE_BYTES = 32 << 10;

  /** A piece begins with its parcel's number and length, and its own offset there. */
  private static final int HEADER_BYTES = Long.BYTES + 2 * Integer.BYTES;

  private final Map<Long, Assembly> unfinished = new HashMap<>();
  private final Consumer<byte[]> receiver;

  private Waves(Consumer<byte[]> receiver) {
    this.receiver = receiver;
  }

  /** Computes the parcels once, and hands them over in any order. */
  static void collect(JavaRDD<byte[]> parcels, Consumer<byte[]> receiver) {
    long limit = parcels.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long perWave = limit == 0 ? MOST_BYTES : Math.min(MOST_BYTES, limit / HEADROOM);
    JavaRDD<byte[]> pieces =
        parcels.mapPartitionsWithIndex(Waves::cutAll, false).persist(StorageLevel.DISK_ONLY());
    try {
      long bytes = pieces.map(piece -> (long) piece.length).fold(0L, Long::sum);
      int count = Math.toIntExact(LongMath.divide(bytes, perWave, RoundingMode.CEILING));
      Waves waves = new Waves(receiver);
      (count <= 1 ? pieces.collect().iterator() : pieces.repartition(count).toLocalIterator())
          .forEachRemaining(waves::receive);
      if (!waves.unfinished.isEmpty()) {
        throw TrainingColumns.changed();
      }
    } finally {
      pieces.unpersist(false);
    }
  }

  private static Iterator<byte[]> cutAll(int partition, Iterator<byte[]> parcels) {
    AtomicLong numbers = new AtomicLong((long) partition << Integer.SIZE);
    return Iterators.concat(
        Iterators.transform(parcels, parcel -> cut(numbers.getAndIncrement(), parcel)));
  }

  private static Iterator<byte[]> cut(long number, byte[] parcel) {
    return IntStream.iterate(0, offset -> offset < parcel.length, offset -> offset + PIECE_BYTES)
        .mapToObj(
            offset -> {
              int length = Math.min(PIECE_BYTES, parcel.length - offset);
              return ByteBuffer.allocate(HEADER_BYTES + length)
                  .putLong(number)
                  .putInt(parcel.length)
                  .putInt(offset)
                  .put(parcel, offset, length)
                  .array();
            })
        .iterator();
  }

  private void receive(byte[] bytes) {
    ByteBuffer piece = ByteBuffer.wrap(bytes);
    long number = piece.getLong();
    int length = piece.getInt();
    int offset = piece.getInt();
    Assembly assembly = unfinished.computeIfAbsent(number, unseen -> new Assembly(length));
    assembly.missing -= piece.remaining();
    piece.get(assembly.parcel, offset, piece.remaining());
    if (assembly.missing == 0) {
      unfinished.remove(number);
      receiver.accept(assembly.parcel);
    }
  }

  private static final class Assembly {
    final byte[] parcel;
    int missing;

    Assembly(int length) {
      parcel = new byte[length];
      missing = length;
    }
  }
}
