package org.shapeletmil.boost.internal.recipe;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Says where candidates are worth drawing, among too many places for chance to find the right one.
 * Each place, be it a channel, a feature or a word, has a key and a cheap score in each row. The
 * screen tells how far a class's scores lie from what a random choice of rows would have. It must
 * not see rows that are held out.
 */
final class Screen {
  /** Below this share of their squares, the variance of a key's scores is rounding. */
  private static final double ROUNDING = 1e-5;

  private final int[] groupOf;
  private final int[] sizes;

  /** By group and then by key. */
  private final float[][] sums;

  private final float[] squares;

  /** Starts with all scores 0. Each of some classes is a group, and all others are one more. */
  Screen(int[] classOf, int[] classes, int keys) {
    groupOf =
        Arrays.stream(classOf)
            .map(c -> Math.floorMod(Ints.indexOf(classes, c), classes.length + 1))
            .toArray();
    sizes = new int[classes.length + 1];
    Arrays.stream(groupOf).forEach(group -> sizes[group]++);
    sums = new float[sizes.length][];
    Arrays.setAll(sums, group -> new float[sizes[group] > 0 ? keys : 0]);
    squares = new float[keys];
  }

  /** Returns what a screen takes. */
  static double bytes(int classes, double keys) {
    return Float.BYTES * (classes + 2) * keys;
  }

  /** Enters a key's score in a row, once. */
  void add(int row, int key, float score) {
    sums[groupOf[row]][key] += score;
    squares[key] += score * score;
  }

  /** Enters a key's values in all rows by their ranks, so that no outlier decides. */
  void addRanks(int key, double[] byRow) {
    double[] ranks = new NaturalRanking(NaNStrategy.MAXIMAL).rank(byRow);
    for (int row = 0; row < ranks.length; row++) {
      add(row, key, (float) (ranks[row] - (ranks.length + 1) / 2.0));
    }
  }

  /** Returns at most so many keys that score highest in the k-th class, the clearest first. */
  int[] best(int k, int count) {
    Queue<Map.Entry<Integer, Double>> best = new PriorityQueue<>(Map.Entry.comparingByValue());
    double least = 0;
    for (int key = 0; key < squares.length; key++) {
      double excess = excess(k, key);
      if (excess > least) {
        best.add(Map.entry(key, excess));
        if (best.size() > count) {
          least = best.remove().getValue();
        }
      }
    }
    int[] keys = new int[best.size()];
    for (int place = keys.length - 1; place >= 0; place--) {
      keys[place] = best.remove().getKey();
    }
    return keys;
  }

  /** Returns whether a key scores higher in the k-th class than the best of all would by chance. */
  boolean tells(int k, int key) {
    return excess(k, key) > Math.sqrt(2 * StrictMath.log(squares.length));
  }

  /**
   * Returns about minus the logarithm of the chance that the classes differ so much in a key. On
   * ranks, this is the test of Kruskal and Wallis (1952).
   */
  double surprise(int key) {
    double statistic = 0;
    int present = 0;
    for (int group = 0; group < sizes.length; group++) {
      statistic +=
          Math.pow(excess(group, key), 2) * (groupOf.length - sizes[group]) / groupOf.length;
      present += Integer.signum(sizes[group]);
    }
    // The Chernoff bound on the tail of a chi-squared distribution.
    double freedom = Math.max(1, present - 1);
    return statistic <= freedom
        ? 0
        : (statistic - freedom - freedom * StrictMath.log(statistic / freedom)) / 2 + 2;
  }

  /** Returns by how many standard deviations a group's sum exceeds that of as many random rows. */
  private double excess(int group, int key) {
    double rows = groupOf.length;
    if (squares[key] == 0 || sizes[group] == 0 || sizes[group] == rows) {
      return 0;
    }
    double total = 0;
    for (float[] ofGroup : sums) {
      total += ofGroup.length > 0 ? ofGroup[key] : 0;
    }
    double scatter = squares[key] - total * total / rows;
    return scatter > ROUNDING * squares[key]
        ? (sums[group][key] - sizes[group] * total / rows)
            / Math.sqrt(scatter / (rows - 1) * sizes[group] * (rows - sizes[group]) / rows)
        : 0;
  }
}
