package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.TimeOrder.Step;
import org.shapeletmil.io.internal.time.Pace;
import org.shapeletmil.io.internal.time.Timeline;

/** Assembles a series from several rows: its time steps, its channels, or its single values. */
final class LongSeries {
  private final Values values;
  private final TimeOrder order;
  private final int channelColumn;
  private final Map<String, Integer> channels = new LinkedHashMap<>();
  private final boolean numbered;
  private final List<double[]> times = new ArrayList<>();
  private final List<Pace> paces = new ArrayList<>();

  /** Channels that the rows name keep the order in which they appear, or that of their numbers. */
  LongSeries(Values values, TimeOrder order) {
    this.values = values;
    this.order = order;
    channelColumn = values.shape().layout.column(Part.CHANNEL);
    List<Row> firsts = new ArrayList<>();
    if (channelColumn != Columns.NONE) {
      Table.split(values.shape().table.rows(), channelColumn)
          .forEach(rows -> firsts.add(rows.get(0)));
    }
    numbered = firsts.stream().allMatch(row -> row.isNumber(channelColumn));
    if (numbered) {
      firsts.sort(Comparator.comparingDouble(row -> row.value(channelColumn)));
    }
    for (Row row : firsts) {
      if (row.text(channelColumn).isEmpty()) {
        throw Errors.at(row.line(), "the channel is missing");
      }
      channels.put(row.text(channelColumn), channels.size());
    }
  }

  /** Returns the names that the rows give their channels; none if they only number them. */
  List<String> channelNames() {
    return numbered ? List.of() : List.copyOf(channels.keySet());
  }

  /** Returns the names of the channels of {@link #ofSteps}. */
  List<String> names() {
    if (channelColumn == Columns.NONE) {
      return values.names();
    }
    return values.columns().length == 1
        ? channelNames()
        : channels.keySet().stream()
            .flatMap(channel -> values.names().stream().map(name -> channel + "_" + name))
            .toList();
  }

  /** Returns the series whose rows are its channels. One that has no row is a gap. */
  Series ofChannelRows(List<Row> rows, Function<Row, double[]> steps) {
    double[][] series = new double[channels.size()][0];
    for (List<Row> same : Table.split(rows, channelColumn)) {
      if (same.size() > 1) {
        throw Errors.at(
            same.get(1).line(),
            "the channel " + Errors.quote(same.get(0).text(channelColumn)) + " comes twice");
      }
      series[channelOf(same.get(0))] = steps.apply(same.get(0));
    }
    return Series.ofChannels(series);
  }

  /** Returns the series whose rows are its time steps, of all channels or of one each. */
  Series ofSteps(List<Row> rows) {
    if (channelColumn != Columns.NONE) {
      return aligned(rows);
    }
    List<Step> steps = order.sort(rows);
    times.add(TimeOrder.times(steps));
    paces.add(Pace.of(times.get(times.size() - 1), order.unit()));
    return inOrder(Lists.transform(steps, Step::row), values.columns());
  }

  /** Returns the series that {@link #ofSteps} has made, on one step. */
  Dataset even(Dataset made, DataSource source) {
    return Timeline.apply(made, times, paces, order.unit(), values.shape().options, source);
  }

  /** Returns the series with a step for each row and a channel for each column. */
  static Series inOrder(List<Row> rows, int[] columns) {
    double[][] series = new double[columns.length][rows.size()];
    for (int t = 0; t < rows.size(); t++) {
      for (int c = 0; c < series.length; c++) {
        series[c][t] = rows.get(t).number(columns[c]);
      }
    }
    return Series.ofChannels(series);
  }

  /** Channels are aligned on all their times together; one without a value there has a gap. */
  private Series aligned(List<Row> rows) {
    List<List<Step>> tracks = Table.split(rows, channelColumn).stream().map(order::sort).toList();
    Map<Double, Integer> room = new TreeMap<>();
    for (List<Step> track : tracks) {
      Map<Double, Integer> own = new TreeMap<>();
      track.forEach(
          step -> room.merge(step.time(), own.merge(step.time(), 1, Integer::sum), Math::max));
    }
    Map<Double, Integer> starts = new TreeMap<>();
    int length = 0;
    for (Map.Entry<Double, Integer> time : room.entrySet()) {
      starts.put(time.getKey(), length);
      length += time.getValue();
    }
    times.add(
        room.entrySet().stream()
            .flatMap(time -> Collections.nCopies(time.getValue(), time.getKey()).stream())
            .mapToDouble(time -> time)
            .toArray());
    // The lag between channels that are stamped one after the other is no step.
    List<Step> fullest = Collections.max(tracks, Comparator.comparingInt(List::size));
    paces.add(
        4L * length > 5L * fullest.size() && fullest.size() > 1
            ? Pace.of(TimeOrder.times(fullest), order.unit()).staggered()
            : Pace.of(times.get(times.size() - 1), order.unit()));
    int width = values.columns().length;
    Limits.checkHeap((long) channels.size() * width * length);
    double[][] series = new double[channels.size() * width][length];
    Arrays.stream(series).forEach(channel -> Arrays.fill(channel, Double.NaN));
    for (List<Step> track : tracks) {
      int t = -1;
      for (Step step : track) {
        t = Math.max(t + 1, requireNonNull(starts.get(step.time())));
        for (int c = 0; c < width; c++) {
          series[channelOf(step.row()) * width + c][t] = step.row().number(values.columns()[c]);
        }
      }
    }
    return Series.ofChannels(series);
  }

  private int channelOf(Row row) {
    return requireNonNull(channels.get(row.text(channelColumn)));
  }
}
