package org.shapeletmil.spark;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Brings any number of bytes to the driver. Spark limits the results of one job, so they wait on
 * the executors' disks and are fetched by as many jobs as it takes.
 */
final class Waves {
  private static final long MOST_BYTES = 32 << 20;

  /** Waves are dealt at random, and so are only roughly equal. */
  private static final int HEADROOM = 4;

  private Waves() {}

  /** Computes the parcels once, and hands them over in any order. */
  static void collect(JavaRDD<byte[]> parcels, Consumer<byte[]> receiver) {
    long limit = parcels.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long perWave = limit == 0 ? MOST_BYTES : Math.min(MOST_BYTES, limit / HEADROOM);
    parcels.persist(StorageLevel.DISK_ONLY());
    try {
      long bytes = parcels.map(parcel -> (long) parcel.length).fold(0L, Long::sum);
      if (bytes <= perWave) {
        parcels.collect().forEach(receiver);
      } else {
        parcels
            .repartition(Math.toIntExact(LongMath.divide(bytes, perWave, RoundingMode.CEILING)))
            .toLocalIterator()
            .forEachRemaining(receiver);
      }
    } finally {
      parcels.unpersist(false);
    }
  }
}
