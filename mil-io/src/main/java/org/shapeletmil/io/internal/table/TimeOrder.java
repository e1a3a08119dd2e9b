package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Timestamps;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Puts the rows of a series in long form into the order of their times. */
final class TimeOrder {
  /**
   * Times that start again, and end this many of their longest steps before their start, wrapped.
   */
  private static final int WRAP = 5;

  /**
   * A row's place in time.
   *
   * @param time a number that rises with the time
   * @param row the row
   */
  record Step(double time, Row row) {}

  private final Shape shape;
  private final @Nullable Clock clock;

  /** Prepares to sort by the column of times, or to keep the file's order if there is none. */
  TimeOrder(Shape shape) {
    this.shape = shape;
    clock = shape.has(Part.TIME) ? new Clock(shape) : null;
  }

  /** Returns the seconds in one unit of the times; NaN if nothing tells. */
  double unit() {
    return clock == null ? Double.NaN : clock.unit;
  }

  static double[] times(List<Step> steps) {
    return steps.stream().mapToDouble(Step::time).toArray();
  }

  /** Returns rows with their times in the file's order. */
  List<Step> inFileOrder(List<Row> rows) {
    List<Step> steps = new ArrayList<>();
    ToDoubleFunction<Row> running = clock == null ? row -> steps.size() : clock.running();
    for (Row row : rows) {
      double time = running.applyAsDouble(row);
      if (Double.isNaN(time)) {
        throw requireNonNull(clock).unreadable(row);
      }
      steps.add(new Step(time, row));
    }
    return steps;
  }

  /** Returns rows from the earliest on. Equal times need a file that is in order. */
  List<Step> sort(List<Row> rows) {
    List<Step> steps = inFileOrder(rows);
    if (clock == null || isInOrder(steps, clock)) {
      return steps;
    }
    List<Step> backwards = inFileOrder(Lists.reverse(rows));
    if (isInOrder(backwards, clock)) {
      return backwards;
    }
    checkNotWrapped(steps, clock);
    steps =
        rows.stream()
            .map(row -> new Step(requireNonNull(clock).time(row), row))
            .sorted(Comparator.comparingDouble(Step::time))
            .toList();
    for (int i = 1; i < steps.size(); i++) {
      Row before = steps.get(i - 1).row();
      Row row = steps.get(i).row();
      double gap = rise(steps, i - 1, i);
      if (gap == 0) {
        throw Errors.refusal(
            "this series has the time "
                + Errors.quote(clock.text(row))
                + " twice, on lines "
                + before.line()
                + " and "
                + row.line(),
            "if a column tells these rows apart, add it to --id-column after a comma, or name it with --channel-column");
      }
      if (clock.daily && 2 * gap > Timestamps.DAY) {
        throw Errors.refusal(
            "the rows are not in order, and their clock times may pass midnight",
            "add the dates, as in 2024-01-31 23:59:00");
      }
    }
    return steps;
  }

  private static boolean isInOrder(List<Step> steps, Clock clock) {
    // Shuffled clock times look in order if every fall is taken for another midnight.
    if (clock.daily
        && steps.get(steps.size() - 1).time() >= Timestamps.DAY
        && IntStream.range(1, steps.size())
            .anyMatch(i -> 2 * rise(steps, i - 1, i) > Timestamps.DAY)) {
      return false;
    }
    return steps.size() == 1
        || (Comparators.isInOrder(steps, Comparator.comparingDouble(Step::time))
            && rise(steps, 0, steps.size() - 1) > 0);
  }

  /** Sorting would cut such a series at the fall, and swap its halves. */
  private void checkNotWrapped(List<Step> steps, Clock clock) {
    int last = steps.size() - 1;
    double[] rises =
        IntStream.range(0, last).mapToDouble(i -> rise(steps, i, i + 1)).sorted().toArray();
    if (last >= Clock.TELLING_DATES
        && rises[1] >= 0
        && rise(steps, last, 0) > Math.max(0, WRAP * rises[last - 1])) {
      Row row =
          steps
              .get(IntStream.range(1, last + 1).filter(i -> rise(steps, i - 1, i) < 0).sum())
              .row();
      throw Errors.refusal(
              "the time falls back to "
                  + Errors.quote(clock.text(row))
                  + ", as a clock does at midnight",
              "sort the rows, or use " + shape.fileOrderWithout(clock.parts))
          .atLine(row.line());
    }
  }

  private static double rise(List<Step> steps, int from, int to) {
    return steps.get(to).time() - steps.get(from).time();
  }
}
