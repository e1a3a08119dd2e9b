package org.shapeletmil.io.internal.time;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Remembered;

/**
 * Uneven times that all series share, as the protocol of a study sets them. They are then the
 * steps, since an even grid would blur the part that was sampled densely.
 */
final class Schedule {
  private static final int LEAST_SERIES = 3;
  private static final int MOST_TIMES = 1000;
  private static final double ROUNDING = 1e-9;

  /** The time since the first reading. */
  private final double[] offsets;

  private Schedule(double[] offsets) {
    this.offsets = offsets;
  }

  /** Returns a model's schedule, or else the one that some series share. */
  static Optional<Schedule> of(List<double[]> times, ReadOptions options) {
    if (options.interval().isPresent() || Remembered.INTERVAL.expected(options).isPresent()) {
      return Optional.empty();
    }
    Optional<String> known = Remembered.TIMES.expected(options);
    if (known.isPresent() || options.expectedSchema().isPresent()) {
      return known.map(
          text ->
              new Schedule(
                  Splitter.on('|')
                      .splitToStream(text)
                      .mapToDouble(Numbers.PLAIN::require)
                      .toArray()));
    }
    double[] first = times.get(0);
    return Optional.of(new Schedule(Arrays.stream(first).map(time -> time - first[0]).toArray()))
        .filter(
            shared ->
                times.size() >= LEAST_SERIES
                    && first.length <= MOST_TIMES
                    && !Pace.of(first).isRegular())
        .filter(
            shared ->
                times.stream()
                    .allMatch(own -> own.length == first.length && shared.startsWith(own)));
  }

  boolean startsWith(double[] times) {
    return times.length <= offsets.length
        && IntStream.range(0, times.length)
            .allMatch(
                t ->
                    Math.abs(times[t] - times[0] - offsets[t])
                        <= ROUNDING * Math.abs(times[t]) + ROUNDING);
  }

  /** Returns a series at these times, joining its readings by straight lines. */
  Series apply(Series series, double[] times) {
    double span = times[series.size() - 1] - times[0];
    if (offsets.length > 1
        && (span < offsets[1] / 2 || span > Timeline.PLAUSIBLE * offsets[offsets.length - 1])) {
      throw Errors.refusal(
          "its times span %s, but those of the training data %s"
              .formatted(Numbers.format(span), Numbers.format(offsets[offsets.length - 1])),
          "write them in the same unit, or take the rows as they stand with --interval none");
    }
    double[][] channels = new double[series.dimension()][offsets.length];
    for (int c = 0; c < channels.length; c++) {
      double[] values = series.channel(c);
      int after = 1;
      for (int s = 0; s < offsets.length; s++) {
        double time = times[0] + offsets[s];
        while (after < values.length - 1 && times[after] < time) {
          after++;
        }
        double share =
            after < values.length
                ? (time - times[after - 1]) / (times[after] - times[after - 1])
                : Double.NaN;
        channels[c][s] =
            s == 0
                ? values[0]
                : !(share < 1.5)
                    ? Double.NaN
                    : share > 1 - ROUNDING
                        ? values[after]
                        : values[after - 1] + share * (values[after] - values[after - 1]);
      }
    }
    return Series.ofChannels(channels);
  }

  @Override
  public String toString() {
    return Arrays.stream(offsets).mapToObj(Numbers::format).collect(Collectors.joining("|"));
  }
}
