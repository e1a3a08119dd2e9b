package org.shapeletmil.boost.internal.sampling;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/**
 * Identifies data by its content, with numbers that are the same for equal data on any JVM and
 * almost surely differ otherwise.
 */
public final class Fingerprints {
  private static final int FLOATS_PER_BLOCK = 1 << 16;

  private Fingerprints() {}

  /** Identifies a sample with its label and weight. */
  public static long of(Sample sample, String label, double weight) {
    return hasher().putLong(of(sample)).putUnencodedChars(label).putDouble(weight).hash().asLong();
  }

  /** Identifies a sample alone, by its values and not by how they are stored. */
  public static long of(Sample sample) {
    Hasher hasher = hasher().putInt(sample.size());
    if (sample instanceof Series series) {
      for (int c = 0; c < series.dimension(); c++) {
        hasher.putLong(mix(series.channel(c)));
      }
    } else if (sample instanceof Bag bag && bag.isSinglePrecision()) {
      putFloats(bag, hasher);
    } else if (sample instanceof Bag bag) {
      for (int i = 0; i < bag.size(); i++) {
        if (bag.isSparse()) {
          for (int feature : bag.indices(i)) {
            hasher.putInt(feature);
          }
        }
        hasher.putLong(mix(bag.values(i)));
      }
    } else if (sample instanceof Sequence sequence) {
      hasher.putUnencodedChars(sequence.text());
    }
    return hasher.hash().asLong();
  }

  /** Identifies a name, such as a group's. */
  public static long of(String name) {
    return Hashing.murmur3_128().hashUnencodedChars(name).asLong();
  }

  /**
   * Identifies a data set by a few numbers a row. The rows' order counts, as it does in training.
   *
   * @param contents each sample's fingerprint
   * @param named the fingerprint of each row's group name, or no entries
   */
  public static long of(
      long[] contents, Classes classes, int[] classOf, double[] weights, long[] named) {
    Hasher hasher = hasher();
    classes.labels().forEach(label -> hasher.putLong(of(label)));
    for (int row = 0; row < contents.length; row++) {
      hasher.putLong(contents[row]).putInt(classOf[row]).putDouble(weights[row]);
    }
    Arrays.stream(named).forEach(hasher::putLong);
    return hasher.hash().asLong();
  }

  /** Identifies a data set with its targets and events. */
  static long of(long data, double[] targets, boolean[] events) {
    return hasher()
        .putLong(data)
        .putLong(mix(targets))
        .putInt(Arrays.hashCode(events))
        .hash()
        .asLong();
  }

  /** Reads in blocks, so that a lazy bag is neither held whole nor fetched row by row. */
  private static void putFloats(Bag bag, Hasher hasher) {
    int width = bag.dimension();
    int perBlock = Math.min(bag.size(), Math.max(1, FLOATS_PER_BLOCK / width));
    float[] block = new float[perBlock * width];
    for (int from = 0; from < bag.size(); from += perBlock) {
      int count = Math.min(perBlock, bag.size() - from);
      bag.copyInstances(from, from + count, block);
      for (int start = 0; start < count * width; start += width) {
        long state = width;
        for (int j = start; j < start + width; j++) {
          state = mix(state, block[j]);
        }
        hasher.putLong(state);
      }
    }
  }

  private static Hasher hasher() {
    return Hashing.murmur3_128().newHasher();
  }

  private static long mix(double[] values) {
    long state = values.length;
    for (double value : values) {
      state = mix(state, value);
    }
    return state;
  }

  /** One multiplication a value: every training run passes all its data through here. */
  private static long mix(long state, double value) {
    long product = (state ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }
}
