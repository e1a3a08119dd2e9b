package org.shapeletmil.boost.internal.recipe;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

/** Shares the views out among many channels, by a {@link Screen} of a few summaries of each. */
final class TellingChannels {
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

  private TellingChannels() {}

  /** Returns the share of the views that each channel deserves. */
  static List<Double> shares(Dataset seen) {
    int channels = seen.schema().dimension();
    double[] evidence = new double[channels];
    if (channels > FEW) {
      // The best of so many channels of noise scores about this much.
      double chance = StrictMath.log(channels) + 1;
      Dataset sample = sample(seen);
      Arrays.setAll(evidence, c -> Math.sqrt(Math.max(0, surprise(sample, c) - chance)));
    }
    double total = Arrays.stream(evidence).sum();
    return Arrays.stream(evidence)
        .mapToObj(own -> total > 0 ? EVEN / channels + (1 - EVEN) * own / total : 1.0 / channels)
        .toList();
  }

  private static Dataset sample(Dataset seen) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, seen.size()).boxed().toList());
    Collections.shuffle(rows, new Random(0));
    return seen.subset(Ints.toArray(rows.subList(0, Math.min(rows.size(), MOST_SERIES))));
  }

  private static double surprise(Dataset data, int channel) {
    double[][] summaries = new double[SUMMARIES][data.size()];
    for (int row = 0; row < data.size(); row++) {
      double[] steps =
          Arrays.stream(((Series) data.sample(row)).channel(channel))
              .filter(Double::isFinite)
              .toArray();
      for (int scale = 0; scale < SCALES && steps.length > 0; scale++) {
        double[] found = summarise(steps, 1 << scale);
        for (int k = 0; k < PER_SCALE; k++) {
          summaries[scale * PER_SCALE + k][row] = found[k];
        }
        for (int t = 0; t + (1 << scale) < steps.length; t++) {
          steps[t] = (steps[t] + steps[t + (1 << scale)]) / 2;
        }
      }
    }
    Screen screen =
        new Screen(
            IntStream.range(0, data.size()).map(data::classOf).toArray(),
            IntStream.range(0, data.classes().size()).toArray(),
            SUMMARIES);
    IntStream.range(0, SUMMARIES).forEach(key -> screen.addRanks(key, summaries[key]));
    return IntStream.range(0, SUMMARIES)
            .mapToDouble(screen::surprise)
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
}
