package org.shapeletmil.boost.internal.sampling;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/** Identifies a labelled sample by its content. */
public final class Fingerprints {
  private Fingerprints() {}

  /**
   * Returns a number that is the same for equal rows on any JVM, and almost surely differs
   * otherwise.
   */
  public static long of(Sample sample, String label, double weight) {
    Hasher hasher =
        Hashing.murmur3_128()
            .newHasher()
            .putUnencodedChars(label)
            .putDouble(weight)
            .putInt(sample.size());
    if (sample instanceof Series series) {
      IntStream.range(0, series.dimension())
          .forEach(c -> Arrays.stream(series.channel(c)).forEach(hasher::putDouble));
    } else if (sample instanceof Bag bag) {
      for (int i = 0; i < bag.size(); i++) {
        if (bag.isSparse()) {
          Arrays.stream(bag.indices(i)).forEach(hasher::putInt);
          hasher.putInt(-1);
        }
        Arrays.stream(bag.values(i)).forEach(hasher::putDouble);
      }
    } else if (sample instanceof Sequence sequence) {
      hasher.putUnencodedChars(sequence.text());
    }
    return hasher.hash().asLong();
  }
}
