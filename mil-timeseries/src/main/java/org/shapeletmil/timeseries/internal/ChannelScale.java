package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Quantiles;
import com.google.common.math.StatsAccumulator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** A channel's usual level and spread, from a few of the training series. */
final class ChannelScale {
  static final Option OPTION = new Option("channel", "0", "the channel, counted from 0");

  private static final int SERIES = 16;
  private static final int STEPS_PER_SERIES = 16;

  private ChannelScale() {}

  /** Reads the option of a view that takes one channel. */
  static int channel(Options options) {
    int channel = options.integer("channel");
    checkArgument(channel >= 0, "channel must be at least 0");
    return channel;
  }

  /** Refuses a channel that the data lacks. */
  static void require(int channel, Dataset training) {
    if (channel >= training.schema().dimension()) {
      throw new InputException(
          "there is no channel "
              + channel
              + ": the series have "
              + training.schema().dimension()
              + ", counted from 0");
    }
  }

  /** Returns the mean of the series' means, with the median for one that has huge outliers. */
  static double centre(Dataset training, int channel) {
    StatsAccumulator centres = new StatsAccumulator();
    for (double[] steps : sample(training, channel)) {
      double mean = WindowsView.mean(steps);
      boolean dwarfed = Outliers.dwarfedVariation(steps, Math.abs(mean - steps[0])) > 0;
      if (Double.isFinite(mean)) {
        centres.add(dwarfed ? Quantiles.median().compute(steps) : mean);
      }
    }
    return centres.count() == 0 ? 0 : centres.mean();
  }

  /**
   * Returns half the range of the middle 80% of the values, or of all if those are equal; else 1.
   */
  static double spread(Dataset training, int channel) {
    double[] values =
        sample(training, channel).stream()
            .flatMapToDouble(
                steps ->
                    IntStream.range(0, STEPS_PER_SERIES)
                        .mapToDouble(
                            k -> steps[(int) ((long) k * steps.length / STEPS_PER_SERIES)]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    for (int tail : new int[] {values.length / 10, 0}) {
      double range = values.length == 0 ? 0 : values[values.length - 1 - tail] - values[tail];
      if (range > 0 && Double.isFinite(range)) {
        return range / 2;
      }
    }
    return 1;
  }

  private static List<double[]> sample(Dataset training, int channel) {
    List<double[]> sample = new ArrayList<>();
    for (int row = 0; row < training.size(); row += 1 + training.size() / SERIES) {
      sample.add(Gaps.filled(training.sample(row), channel, Double.NaN));
    }
    return sample;
  }
}
