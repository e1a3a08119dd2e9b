package org.shapeletmil.timeseries.internal;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * One channel of a series as the bag of its intervals, which overlap by half. An instance says how
 * an interval's values are distributed, and nothing of their order. It has five numbers: the least,
 * the mean less the root mean square of the shortfalls, the mean, the same above it, and the
 * greatest. Unlike quantiles, these need no sorting.
 *
 * @param parts so many intervals, end to end, cover the series
 * @param differences how many times the series is differenced first
 * @param channel the channel, counted from 0
 * @param centre its usual level in training, which is taken off
 */
record IntervalsView(int parts, int differences, int channel, double centre) implements View {
  private static final int STATISTICS = 5;

  @Override
  public Instances instances(Sample sample) {
    double[] values = ((Series) sample).channel(channel);
    Gaps.fill(values, centre);
    int last = values.length - 1;
    for (int order = 0; order < differences; order++) {
      for (int t = 0; t <= last; t++) {
        values[t] = values[Math.min(last, t + 1)] - values[t];
      }
    }
    int width = width(sample);
    float[] data = new float[count() * STATISTICS];
    for (int i = 0; i < count(); i++) {
      double[] statistics = summarise(values, start(sample, i), width);
      for (int j = 0; j < STATISTICS; j++) {
        data[i * STATISTICS + j] = (float) (statistics[j] - (differences == 0 ? centre : 0));
      }
    }
    return DenseInstances.ofRows(data, STATISTICS);
  }

  private static double[] summarise(double[] values, int from, int count) {
    double least = values[from];
    double greatest = least;
    double sum = 0;
    for (int t = from; t < from + count; t++) {
      least = values[t] < least ? values[t] : least;
      greatest = values[t] > greatest ? values[t] : greatest;
      sum += values[t] - values[from];
    }
    double mean = values[from] + sum / count;
    double below = 0;
    double above = 0;
    for (int t = from; t < from + count; t++) {
      double deviation = values[t] - mean;
      double excess = (deviation + Math.abs(deviation)) / 2;
      above += excess * excess;
      below += (deviation - excess) * (deviation - excess);
    }
    return new double[] {
      least, mean - Math.sqrt(below / count), mean, mean + Math.sqrt(above / count), greatest
    };
  }

  @Override
  public Match locate(Sample sample, int instance) {
    int start = start(sample, instance);
    return stretch(
        sample, channel, start, Math.min(sample.size(), start + width(sample) + differences));
  }

  /** Returns the place from one step up to another, by its first and its last step. */
  static Match stretch(Sample sample, int channel, int from, int to) {
    ImmutableDoubleArray ends =
        ImmutableDoubleArray.copyOf(
            IntStream.of(from, to - 1)
                .distinct()
                .mapToDouble(t -> ((Series) sample).channel(channel, t, t + 1)[0]));
    return new Match(from, ends.length(), Math.max(1, to - 1 - from), channel, ends, "");
  }

  private int count() {
    return 2 * parts - 1;
  }

  private int usable(Sample sample) {
    return Math.max(1, sample.size() - differences);
  }

  private int width(Sample sample) {
    return IntMath.divide(usable(sample), parts, RoundingMode.CEILING);
  }

  private int start(Sample sample, int instance) {
    return (int) ((long) instance * (usable(sample) - width(sample)) / Math.max(1, count() - 1));
  }
}
