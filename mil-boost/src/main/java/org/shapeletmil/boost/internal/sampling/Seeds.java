package org.shapeletmil.boost.internal.sampling;

import com.google.common.hash.Hashing;
import java.util.Random;

/**
 * Derives an independent seed for each random choice, so that no choice depends on thread timing.
 */
public final class Seeds {
  private Seeds() {}

  /** Returns the seed for one purpose at one position. */
  public static long of(long seed, String purpose, int index) {
    return Hashing.murmur3_128()
        .newHasher()
        .putLong(seed)
        .putUnencodedChars(purpose)
        .putInt(index)
        .hash()
        .asLong();
  }

  /** Returns a generator whose sequence is the same on every JVM. */
  public static Random random(long seed, String purpose, int index) {
    return new Random(of(seed, purpose, index));
  }
}
