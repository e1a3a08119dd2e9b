package org.shapeletmil.timeseries.internal;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.StagedView;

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
record IntervalsView(int parts, int differences, int channel, double centre)
    implements StagedView<double[]> {
  private static final int STATISTICS = 5;

  /** Gives a channel's differences, each order of which ends in a 0. */
  private record Differenced(int differences, int channel, double centre)
      implements Function<Sample, double[]> {
    @Override
    public double[] apply(Sample sample) {
      double[] values = Gaps.filled(sample, channel, centre);
      for (int order = 0; order < differences; order++) {
        for (int t = 0; t < values.length - 1; t++) {
          values[t] = values[t + 1] - values[t];
        }
        values[values.length - 1] = 0;
      }
      return values;
    }
  }

  @Override
  public Function<Sample, double[]> stage() {
    return new Differenced(differences, channel, centre);
  }

  @Override
  public Instances finish(double[] values) {
    int width = width(values.length);
    float[] data = new float[count() * STATISTICS];
    for (int i = 0; i < count(); i++) {
      double[] statistics = summarise(values, start(values.length, i), width);
      for (int j = 0; j < STATISTICS; j++) {
        data[i * STATISTICS + j] = (float) (statistics[j] - (differences == 0 ? centre : 0));
      }
    }
    return DenseInstances.ofRows(data, STATISTICS);
  }

  /** Goes through both halves at once, so that their sums do not wait for each other. */
  private static double[] summarise(double[] values, int from, int count) {
    int half = count / 2;
    double last = values[from + count - 1];
    double least = last;
    double greatest = last;
    double sum = 0;
    for (int t = from; t < from + half; t++) {
      double a = values[t];
      double b = values[t + half];
      least = a < least ? a : least;
      least = b < least ? b : least;
      greatest = a > greatest ? a : greatest;
      greatest = b > greatest ? b : greatest;
      sum += (a - last) + (b - last);
    }
    double mean = last + sum / count;
    // The squares of the deviations, and the same with their signs.
    double squares = count % 2 * (last - mean) * (last - mean);
    double signed = Math.copySign(squares, last - mean);
    for (int t = from; t < from + half; t++) {
      double a = values[t] - mean;
      double b = values[t + half] - mean;
      squares += a * a + b * b;
      signed += a * Math.abs(a) + b * Math.abs(b);
    }
    double below = Math.sqrt((squares - signed) / 2 / count);
    double above = Math.sqrt((squares + signed) / 2 / count);
    return new double[] {least, mean - below, mean, mean + above, greatest};
  }

  @Override
  public Match locate(Sample sample, int instance) {
    int start = start(sample.size(), instance);
    return stretch(
        sample,
        channel,
        start,
        Math.min(sample.size(), start + width(sample.size()) + differences));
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

  private int usable(int steps) {
    return Math.max(1, steps - differences);
  }

  private int width(int steps) {
    return IntMath.divide(usable(steps), parts, RoundingMode.CEILING);
  }

  private int start(int steps, int instance) {
    return (int) ((long) instance * (usable(steps) - width(steps)) / Math.max(1, count() - 1));
  }
}
