package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

/**
 * Finds the telling channels among many. Each series gets a few cheap summaries in each channel,
 * and a rank test (Kruskal and Wallis 1952) says how far the classes differ in them beyond chance.
 */
final class ChannelScreen {
  /** With at most this many channels, the committee sees enough of each anyway. */
  private static final int FEW = 8;

  private static final int MOST_SERIES = 300;

  /** Summaries are taken of the means of 1, 2, 4 and more neighbouring steps. */
  private static final int SCALES = 5;

  private static final int PER_SCALE = 7;
  private static final int SUMMARIES = SCALES * PER_SCALE;

  /** A channel is as telling as the mean of its best few summaries. */
  private static final int BEST = 4;

  /** The share of attention that is spread evenly, for what the summaries cannot see. */
  private static final double EVEN = 0.1;

  private ChannelScreen() {}

  /** Returns the share of the views that each channel deserves. */
  static double[] shares(Dataset training) {
    int channels = training.schema().dimension();
    double[] evidence = new double[channels];
    if (channels > FEW && training.isLabelled()) {
      // The best of so many channels of noise scores about this much.
      double chance = Math.log(channels) + 1;
      Dataset sample = sample(training);
      Arrays.setAll(evidence, c -> Math.sqrt(Math.max(0, surprise(sample, c) - chance)));
    }
    double total = Arrays.stream(evidence).sum();
    return Arrays.stream(evidence)
        .map(own -> total > 0 ? EVEN / channels + (1 - EVEN) * own / total : 1.0 / channels)
        .toArray();
  }

  private static Dataset sample(Dataset training) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, training.size()).boxed().toList());
    Collections.shuffle(rows, new Random(0));
    return training.subset(Ints.toArray(rows.subList(0, Math.min(rows.size(), MOST_SERIES))));
  }

  /** Returns about minus the logarithm of the p-value of a channel's best summaries. */
  private static double surprise(Dataset data, int channel) {
    double[][] summaries = new double[SUMMARIES][data.size()];
    for (int row = 0; row < data.size(); row++) {
      double[] steps = ((Series) data.sample(row)).channel(channel);
      Gaps.fill(steps, 0);
      for (int scale = 0; scale < SCALES; scale++) {
        double[] found = summarise(steps, 1 << scale);
        for (int k = 0; k < PER_SCALE; k++) {
          summaries[scale * PER_SCALE + k][row] = found[k];
        }
        for (int t = 0; t + (1 << scale) < steps.length; t++) {
          steps[t] = (steps[t] + steps[t + (1 << scale)]) / 2;
        }
      }
    }
    return Arrays.stream(summaries)
            .mapToDouble(values -> surprise(values, data))
            .sorted()
            .skip(SUMMARIES - BEST)
            .sum()
        / BEST;
  }

  /**
   * Returns the extremes of the values and of their changes, their size, and two moments of the
   * changes.
   */
  private static double[] summarise(double[] steps, int lag) {
    double low = steps[0];
    double high = steps[0];
    double sum = 0;
    double fall = 0;
    double rise = 0;
    double roughness = 0;
    double skew = 0;
    for (int t = 0; t + lag < steps.length; t++) {
      double change = steps[t + lag] - steps[t];
      low = steps[t] < low ? steps[t] : low;
      high = steps[t] > high ? steps[t] : high;
      fall = change < fall ? change : fall;
      rise = change > rise ? change : rise;
      // At each scale another stretch is summed, so that a difference in timing shows too.
      sum += (long) t * SCALES / steps.length == Integer.numberOfTrailingZeros(lag) ? steps[t] : 0;
      roughness += Math.abs(change);
      skew += change * change * change;
    }
    return new double[] {
      low, high, fall, rise, sum / steps.length, roughness / steps.length, skew / steps.length
    };
  }

  private static double surprise(double[] values, Dataset data) {
    int classes = data.classes().size();
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] rankSums = new double[classes];
    int[] counts = new int[classes];
    for (int row = 0; row < values.length; row++) {
      // Equal values share their mean rank, here measured from the middle one.
      rankSums[data.classOf(row)] +=
          (below(sorted, values[row]) + below(sorted, Math.nextUp(values[row])) - values.length)
              / 2.0;
      counts[data.classOf(row)]++;
    }
    double statistic =
        IntStream.range(0, classes).mapToDouble(c -> rankSums[c] * rankSums[c] / counts[c]).sum()
            * 12
            / (values.length * (values.length + 1.0));
    // The Chernoff bound on the tail of a chi-squared distribution.
    double freedom = Math.max(1, classes - 1);
    return statistic <= freedom
        ? 0
        : (statistic - freedom - freedom * StrictMath.log(statistic / freedom)) / 2 + 2;
  }

  private static int below(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
