package org.shapeletmil.boost.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Deals whole groups out to folds, the large ones first, each to the fold where it least unbalances
 * the classes. It keeps a few numbers a row and no object, because there may be tens of millions.
 */
final class GroupDealer {
  /** Groups whose sizes differ by less than this share may swap places, so that repeats differ. */
  private static final double JITTER = 0.5;

  private final int[] classOf;

  /** Each row in the low half and its group in the high half, sorted. */
  private final long[] members;

  /** Where each group starts in {@link #members}, and where the last one ends. */
  private final int[] starts;

  private final int[] classTotals;

  GroupDealer(LabelTable labels, int[] rows) {
    classOf = labels.classOf();
    classTotals = new int[labels.classes().size()];
    members = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      members[i] = pack(labels.groups()[rows[i]], rows[i]);
      classTotals[classOf[rows[i]]]++;
    }
    Arrays.sort(members);
    starts =
        IntStream.rangeClosed(0, rows.length)
            .filter(i -> i == 0 || i == rows.length || members[i] >> 32 != members[i - 1] >> 32)
            .toArray();
  }

  boolean anyRowsShareAGroup() {
    return starts.length - 1 < members.length;
  }

  /** Returns each row's fold, by its number in the label table. */
  int[] deal(int folds, Random random) {
    int[] foldOf = new int[classOf.length];
    List<Tally> dealt = Stream.generate(Tally::new).limit(folds).toList();
    Tally group = new Tally();
    for (long entry : largestFirst(random)) {
      int from = starts[(int) entry];
      int to = starts[(int) entry + 1];
      group.clear();
      for (int i = from; i < to; i++) {
        group.add(classOf[(int) members[i]]);
      }
      int fold = bestFold(group, dealt);
      for (int i = from; i < to; i++) {
        foldOf[(int) members[i]] = fold;
        if (fold != Folds.NEVER_HELD_OUT) {
          dealt.get(fold).add(classOf[(int) members[i]]);
        }
      }
    }
    return foldOf;
  }

  /** Returns each group's number in the low half of a sort key. */
  private long[] largestFirst(Random random) {
    long[] order = new long[starts.length - 1];
    for (int group = 0; group < order.length; group++) {
      double size = (starts[group + 1] - starts[group]) * (1 + JITTER * random.nextDouble());
      // Positive floats are ordered as their bits are.
      order[group] = pack(-Float.floatToIntBits((float) size), group);
    }
    Arrays.sort(order);
    return order;
  }

  /** Of equally good folds the smallest wins, so none stays empty while another has two groups. */
  private int bestFold(Tally group, List<Tally> dealt) {
    int best = Folds.NEVER_HELD_OUT;
    double least = Double.POSITIVE_INFINITY;
    for (int fold = 0; fold < dealt.size(); fold++) {
      double cost = cost(group, dealt.get(fold));
      if (cost < least
          || (cost == least
              && best != Folds.NEVER_HELD_OUT
              && dealt.get(fold).rows < dealt.get(best).rows)) {
        best = fold;
        least = cost;
      }
    }
    return best;
  }

  /**
   * Returns how much the group adds to the sum of the fold's squared shares of the classes, up to
   * terms that are the same for all folds; infinity if the fold would then hold a whole class.
   */
  private double cost(Tally group, Tally fold) {
    double cost = 0;
    for (int k = 0; k < group.distinct; k++) {
      int index = group.present[k];
      double total = classTotals[index];
      if (fold.counts[index] + group.counts[index] == classTotals[index]) {
        return Double.POSITIVE_INFINITY;
      }
      cost += fold.counts[index] / total * (group.counts[index] / total);
    }
    return cost;
  }

  private static long pack(int high, int low) {
    return ((long) high << 32) | low;
  }

  /** Rows counted by class. Clearing it costs only as much as the classes that are present. */
  private final class Tally {
    final int[] counts = new int[classTotals.length];
    final int[] present = new int[classTotals.length];
    int distinct;
    int rows;

    void add(int index) {
      if (counts[index]++ == 0) {
        present[distinct++] = index;
      }
      rows++;
    }

    void clear() {
      while (distinct > 0) {
        counts[present[--distinct]] = 0;
      }
      rows = 0;
    }
  }
}
