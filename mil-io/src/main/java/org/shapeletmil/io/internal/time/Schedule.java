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
 * Uneven times that the series share, as the protocol of a study sets them. They are then the
 * steps, since an even grid would blur the part that was sampled densely.
 */
final class Schedule {
  private static final int LEAST_SERIES = 3;
  private static final int MOST_TIMES = 1000;

  /**
   * A reading keeps to its time if it is off by at most this share of the wait for the next or
   * since the last.
   */
  private static final double LATE = 0.25;

  /** A series may have missed this many of the first times. */
  private static final int MISSED = 2;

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
    int length =
        times.stream().mapToInt(own -> own.length).sorted().toArray()[3 * times.size() / 4];
    if (times.size() < LEAST_SERIES || length > MOST_TIMES || length < 3) {
      return Optional.empty();
    }
    List<double[]> whole = times.stream().filter(own -> own.length == length).toList();
    double[] usual =
        IntStream.range(0, length)
            .mapToDouble(
                t ->
                    whole.stream()
                        .mapToDouble(own -> own[t] - own[0])
                        .sorted()
                        .toArray()[whole.size() / 2])
            .toArray();
    return Optional.of(new Schedule(usual))
        .filter(
            shared ->
                shared.isUneven()
                    && 4 * times.stream().filter(own -> shared.places(own).isPresent()).count()
                        >= 3L * times.size());
  }

  /** A clock that is only rounded, or that skips weekends, has a step all the same. */
  private boolean isUneven() {
    double[] waits =
        IntStream.range(1, offsets.length)
            .mapToDouble(t -> offsets[t] - offsets[t - 1])
            .sorted()
            .toArray();
    double usual = waits[waits.length / 2];
    Pace pace = Pace.of(offsets, Double.POSITIVE_INFINITY);
    return waits[0] > 0
        && (!pace.isRegular() || waits[waits.length - 1] > Math.min(pace.slack(), pace.pause()))
        && 4 * Arrays.stream(waits).filter(wait -> Math.abs(wait / usual - 1) <= LATE).count()
            < 3L * waits.length;
  }

  /** Returns which of these times each reading has, if all keep to one. */
  Optional<int[]> places(double[] times) {
    return IntStream.rangeClosed(0, Math.min(MISSED, offsets.length - 1))
        .mapToObj(first -> places(times, first))
        .filter(places -> places.length == times.length)
        .findFirst();
  }

  private int[] places(double[] times, int first) {
    int[] places = new int[times.length];
    int kept = 0;
    for (int s = first; s < offsets.length && kept < times.length; s++) {
      double off = times[kept] - times[0] + offsets[first] - offsets[s];
      int neighbour = off < 0 || s == offsets.length - 1 ? Math.max(0, s - 1) : s + 1;
      if (Math.abs(off) <= LATE * Math.abs(offsets[neighbour] - offsets[s])) {
        places[kept++] = s;
      }
    }
    return Arrays.copyOf(places, kept);
  }

  /**
   * Returns a series with a step for each of these times: its own reading or a gap if it keeps to
   * them.
   */
  Series apply(Series series, double[] times) {
    int[] places = places(times).orElse(null);
    if (places == null) {
      return joined(series, times);
    }
    double[][] channels = new double[series.dimension()][];
    for (int c = 0; c < channels.length; c++) {
      channels[c] = Resampler.gap(offsets.length);
      double[] values = series.channel(c);
      for (int t = 0; t < values.length; t++) {
        channels[c][places[t]] = values[t];
      }
    }
    return Series.ofChannels(channels);
  }

  /** Returns a series at these times, joining its readings by straight lines. */
  private Series joined(Series series, double[] times) {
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
                    : share >= 1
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
