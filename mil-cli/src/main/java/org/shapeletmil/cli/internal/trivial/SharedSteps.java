package org.shapeletmil.cli.internal.trivial;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/**
 * Finds samples that start within another, as the windows that were cut from one recording or one
 * genome do.
 */
public final class SharedSteps {
  /** A start is this many steps, or twice as many letters. */
  private static final int START = 8;

  /** Flat or repetitive starts are alike by nature. */
  private static final int DISTINCT_VALUES = 4;

  /**
   * An overlap must be this share of a string, as short pieces of molecules and genomes come again
   * anyway.
   */
  private static final double OF_A_STRING = 0.25;

  private static final int COMPARED = 4;

  /** The share of samples that is worth a warning. */
  private static final double MANY = 0.2;

  private static final long BASE = 0x9E3779B97F4A7C15L;

  private SharedSteps() {}

  /** Returns a warning if many samples overlap one that no group ties them to. */
  public static Optional<String> warning(Dataset data) {
    if (data.kind() == DataKind.BAGS) {
      return Optional.empty();
    }
    boolean strings = data.kind() == DataKind.STRINGS;
    int length = strings ? 2 * START : START;
    ListMultimap<Long, Integer> byStart = ArrayListMultimap.create();
    // Most places start no sample, and this says so without a look-up.
    BitSet maybe = new BitSet();
    for (int row = 0; row < data.size(); row++) {
      double[] values = values(data.sample(row));
      if (values.length > length
          && Arrays.stream(values, 0, length).distinct().count() >= DISTINCT_VALUES) {
        long start = hashes(Arrays.copyOf(values, length), length)[0];
        maybe.set(slot(start));
        if (byStart.get(start).size() < COMPARED) {
          byStart.put(start, row);
        }
      }
    }
    Map<Integer, Integer> within = new TreeMap<>();
    for (int row = 0; row < data.size(); row++) {
      double[] values = values(data.sample(row));
      long[] hashes = hashes(values, length);
      for (int at = 1; at < hashes.length; at++) {
        for (int other :
            maybe.get(slot(hashes[at])) ? byStart.get(hashes[at]) : List.<Integer>of()) {
          if (other != row && !within.containsKey(other) && !areTogether(data, row, other)) {
            double[] theirs = values(data.sample(other));
            int shared = Math.min(theirs.length, values.length - at);
            if ((!strings || shared >= OF_A_STRING * theirs.length)
                && Arrays.equals(values, at, at + shared, theirs, 0, shared)) {
              within.put(other, row);
            }
          }
        }
      }
    }
    return within.entrySet().stream()
        .findFirst()
        .filter(any -> within.size() >= MANY * data.size())
        .map(
            first ->
                "%s of the %s samples overlap another (%s starts within %s), as windows of one %s do; held-out figures are too good unless their groups, from --group-column or an array named groups, say where each was cut from"
                    .formatted(
                        within.size(),
                        data.size(),
                        data.id(first.getKey()),
                        data.id(first.getValue()),
                        strings ? "sequence" : "recording"));
  }

  private static boolean areTogether(Dataset data, int row, int other) {
    return Stream.of(data.groups(), data.columns().getOrDefault(Dataset.FOLDS, List.of()))
        .anyMatch(names -> !names.isEmpty() && names.get(row).equals(names.get(other)));
  }

  private static int slot(long hash) {
    return (int) (hash >>> 42);
  }

  private static double[] values(Sample sample) {
    return sample instanceof Series series
        ? series.channel(0)
        : ((Sequence) sample).text().chars().asDoubleStream().toArray();
  }

  /** Returns the hash of the run from each place (Karp and Rabin 1987). */
  private static long[] hashes(double[] values, int length) {
    long[] hashes = new long[Math.max(0, values.length - length + 1)];
    long oldest = LongMath.pow(BASE, length);
    long hash = 0;
    for (int t = 0; t < values.length; t++) {
      hash =
          (hash
                  + Double.hashCode(values[t])
                  - (t < length ? 0 : oldest * Double.hashCode(values[t - length])))
              * BASE;
      if (t >= length - 1) {
        hashes[t - length + 1] = hash;
      }
    }
    return hashes;
  }
}
