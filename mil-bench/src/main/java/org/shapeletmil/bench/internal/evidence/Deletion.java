package org.shapeletmil.bench.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/** Takes what lies at some positions out of a sample. */
public final class Deletion {
  private Deletion() {}

  /**
   * Returns a sample without some positions, which must not be all. A bag loses those instances. A
   * series is bridged by straight lines, and a string gets letters drawn from all of its own.
   */
  public static Sample without(Sample sample, BitSet positions, Random random) {
    if (sample instanceof Bag bag) {
      return bag.select(IntStream.range(0, bag.size()).filter(i -> !positions.get(i)).toArray());
    }
    if (sample instanceof Series series) {
      double[][] channels = new double[series.dimension()][];
      Arrays.setAll(channels, c -> bridged(series.channel(c), positions));
      return Series.ofChannels(channels);
    }
    int[] given = ((Sequence) sample).text().codePoints().toArray();
    int[] letters = given.clone();
    positions.stream().forEach(t -> letters[t] = given[random.nextInt(given.length)]);
    return new Sequence(new String(letters, 0, letters.length));
  }

  /**
   * Returns as many positions elsewhere. Those of a series or string keep their pattern and move
   * round together, as one long hole does more harm than many small ones, wherever it is.
   */
  public static BitSet elsewhere(Sample sample, BitSet positions, Random random) {
    List<Integer> moves = new ArrayList<>(IntStream.range(0, sample.size()).boxed().toList());
    if (sample instanceof Bag) {
      Collections.shuffle(moves, random);
    } else {
      Collections.rotate(moves, random.nextInt(sample.size()));
    }
    BitSet moved = new BitSet();
    positions.stream().map(moves::get).forEach(moved::set);
    return moved;
  }

  private static double[] bridged(double[] values, BitSet positions) {
    BitSet holes = (BitSet) positions.clone();
    IntStream.range(0, values.length).filter(t -> Double.isNaN(values[t])).forEach(holes::set);
    if (holes.cardinality() == values.length) {
      return values;
    }
    for (int t = positions.nextSetBit(0), before = 0, after = 0;
        t >= 0;
        t = positions.nextSetBit(t + 1)) {
      if (t >= after) {
        before = holes.previousClearBit(t);
        after = holes.nextClearBit(t);
      }
      double left = values[before >= 0 ? before : after];
      double right = values[after < values.length ? after : before];
      values[t] = left + (right - left) * (t - before) / (after - before);
    }
    return values;
  }
}
