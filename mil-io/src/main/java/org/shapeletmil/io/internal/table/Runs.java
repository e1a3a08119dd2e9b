package org.shapeletmil.io.internal.table;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.TimeOrder.Step;
import org.shapeletmil.io.internal.time.Pace;
import org.shapeletmil.io.internal.time.Timeline;

/** Divides a table's recordings into the unbroken runs that {@link Windows} cuts. */
final class Runs {

  /** Times that fall more often than once in this many rows are shuffled, not restarted. */
  private static final int ROWS_FOR_A_RESTART = 4;

  /** Fewer recordings with targets than this are cut into groups, so that some can be held out. */
  private static final int FEWEST_GROUPS = 5;

  private final Values values;
  private final ReadOptions options;
  private final Shape shape;
  private final TimeOrder order;

  Runs(Values values) {
    this.values = values;
    shape = values.shape();
    options = shape.options;
    order = new TimeOrder(shape);
  }

  /** Returns the windows of all runs. Rows without a label among labelled ones are left out. */
  Dataset cut(DataSource source) {
    List<Row> all = shape.table.rows();
    all.forEach(values::check);
    boolean labelled = all.stream().anyMatch(row -> values.origin(row).label() != null);
    Windows windows = new Windows(options);
    List<List<Step>> recordings = shape.samples().stream().map(this::inOrder).toList();
    List<Pace> paces =
        recordings.stream().map(steps -> Pace.of(TimeOrder.times(steps), order.unit())).toList();
    List<String> labels =
        recordings.stream()
            .filter(any -> !Targets.areWanted(options))
            .flatMap(steps -> Stream.ofNullable(values.origin(steps.get(0).row()).label()))
            .toList();
    Timeline timeline =
        Timeline.ofSamples(
            shape.has(Part.TIME) ? paces : List.of(), labels, order.unit(), options, source);
    for (int r = 0; r < recordings.size(); r++) {
      int from = 0;
      int start = 0;
      for (int end : ends(recordings.get(r), timeline.pause(paces.get(r)))) {
        List<Step> steps = recordings.get(r).subList(from, end);
        List<Row> run = Lists.transform(steps, Step::row);
        Origin origin = values.origin(run.get(0));
        int length = run.size();
        if (labelled && origin.label() == null && !Targets.areWanted(options)) {
          source.note("rows without a label left out");
        } else if (run.stream()
            .anyMatch(row -> Arrays.stream(values.of(row)).anyMatch(Double::isFinite))) {
          Series written = LongSeries.inOrder(run, values.columns());
          double[] times = TimeOrder.times(steps);
          Series even = timeline.apply(written, times, paceOf(times, paces.get(r)));
          if (Targets.areWanted(options)) {
            int stretches =
                recordings.size() < FEWEST_GROUPS ? 2 * FEWEST_GROUPS / recordings.size() : 1;
            windows.add(
                step -> values.origin(run.get(rowAt(step, even.size(), times))),
                even,
                start,
                stretches);
          } else {
            windows.add(any -> origin, even, start, 1);
          }
          length += even.size() - written.size();
        }
        from = end;
        start += length;
      }
    }
    Dataset data = windows.build(values.names(), source, options);
    return shape.has(Part.TIME) ? timeline.record(data) : data;
  }

  /** Returns the row that is nearest to one of so many even steps. */
  private static int rowAt(int step, int steps, double[] times) {
    if (steps == times.length) {
      return step;
    }
    double time = times[0] + (times[times.length - 1] - times[0]) * step / Math.max(1, steps - 1);
    int found = Arrays.binarySearch(times, time);
    int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
    return after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
  }

  /**
   * A recording may change its rate, but a short run or coarse stamps tell less than the whole
   * does.
   */
  private Pace paceOf(double[] run, Pace recording) {
    return run.length < options.window().orElseThrow()
            || (recording.isRegular() && Double.isInfinite(recording.slack()))
        ? recording
        : Pace.of(run, order.unit());
  }

  private List<Step> inOrder(List<Row> rows) {
    List<Step> steps = order.inFileOrder(rows);
    double[] rises = rises(steps);
    long falls = Arrays.stream(rises).filter(rise -> rise < 0).count();
    long climbs = Arrays.stream(rises).filter(rise -> rise > 0).count();
    return falls * ROWS_FOR_A_RESTART > climbs + falls ? order.sort(rows) : steps;
  }

  /** A run ends where its class, group, fold or weight changes, or its time restarts or pauses. */
  private List<Integer> ends(List<Step> steps, double pause) {
    double[] rises = rises(steps);
    int[] marks =
        Stream.of(Part.GROUP, Part.FOLD, Part.WEIGHT)
            .filter(shape::has)
            .mapToInt(shape.layout::column)
            .toArray();
    List<Integer> ends = new ArrayList<>();
    for (int t = 1; t < steps.size(); t++) {
      Row before = steps.get(t - 1).row();
      Row row = steps.get(t).row();
      boolean broken =
          shape.has(Part.TIME)
              ? rises[t - 1] < 0 || rises[t - 1] > pause
              : !areAdjacent(before, row);
      if (broken || !row.agrees(before, marks) || !haveOneLabel(before, row)) {
        ends.add(t);
      }
    }
    ends.add(steps.size());
    return ends;
  }

  private boolean haveOneLabel(Row one, Row other) {
    int label = shape.layout.column(Part.LABEL);
    return !shape.has(Part.LABEL)
        || Targets.areWanted(options)
        || Labels.same(one.text(label), other.text(label));
  }

  private boolean areAdjacent(Row before, Row row) {
    List<Row> all = shape.table.rows();
    return row.line() == before.line() + 1
        || all.get(Collections.binarySearch(all, before, Comparator.comparingLong(Row::line)) + 1)
                .line()
            == row.line();
  }

  private static double[] rises(List<Step> steps) {
    return IntStream.range(1, steps.size())
        .mapToDouble(t -> steps.get(t).time() - steps.get(t - 1).time())
        .toArray();
  }
}
