package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Timestamps;
import org.shapeletmil.io.internal.Timestamps.DateOrder;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Puts the rows of a series in long form into the order of their times. */
final class TimeOrder {
  private static final Pattern NUMBERED = Pattern.compile("(\\p{L}[\\p{L}_. ]*)(\\d{1,9})");
  private static final BigDecimal DAY = BigDecimal.valueOf(Timestamps.DAY);

  /** Dates that rise for this many rows under only one reading of them settle that reading. */
  private static final int TELLING_DATES = 6;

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
  record Step(BigDecimal time, Row row) {}

  private final Shape shape;
  private final int column;

  /** The column of times, or those of the date and the clock if they stand apart. */
  private final int[] parts;

  private final boolean clock;
  private final Function<Row, @Nullable BigDecimal> reading;

  /** Prepares to sort by the column of times, or to keep the file's order if there is none. */
  TimeOrder(Shape shape) {
    this.shape = shape;
    column = shape.layout.column(Part.TIME);
    List<Row> rows = shape.table.rows();
    parts = column == Columns.NONE ? new int[0] : partsOf(new Facts(shape, column));
    clock = parts.length == 1 && shape.table.hasClockTimes(column);
    if (column == Columns.NONE) {
      reading = row -> null;
    } else if (!shape.table.profile(column).isText()) {
      reading = this::number;
    } else if (areNumbered(shape.table.profile(column).words()) && !shape.table.hasDates(column)) {
      reading = row -> new BigDecimal(NUMBERED.matcher(row.text(column)).replaceFirst("$2"));
    } else if (Timestamps.parse(text(rows.get(0))) != null) {
      reading = row -> Timestamps.parse(text(row));
    } else {
      reading = dates(dateOrder());
    }
  }

  private static int[] partsOf(Facts time) {
    Table table = time.shape().table;
    boolean clock = table.hasClockTimes(time.column());
    for (int other : time.shape().layout.skipped()) {
      int date = clock ? other : time.column();
      int hour = clock ? time.column() : other;
      // A date that stays the same may be a birthday, or the start of a night.
      if (table.hasDays(date)
          && table.hasClockTimes(hour)
          && (!clock || new Facts(time.shape(), date).varies())) {
        return new int[] {date, hour};
      }
    }
    return new int[] {time.column()};
  }

  private String text(Row row) {
    return parts.length == 1 ? row.text(column) : row.text(parts[0]) + " " + row.text(parts[1]);
  }

  /** Returns whether words are one stem with a number each, such as t1 and t2. */
  static boolean areNumbered(Collection<String> words) {
    return words.stream().allMatch(NUMBERED.asMatchPredicate())
        && words.stream().map(word -> NUMBERED.matcher(word).replaceFirst("$1")).distinct().count()
            == 1;
  }

  /** Returns rows with their times in the file's order. A clock that passes midnight runs on. */
  List<Step> inFileOrder(List<Row> rows) {
    List<Step> steps = new ArrayList<>();
    BigDecimal days = BigDecimal.ZERO;
    for (Row row : rows) {
      BigDecimal time = column == Columns.NONE ? BigDecimal.valueOf(steps.size()) : time(row);
      double jump =
          clock && !steps.isEmpty()
              ? time.add(days).subtract(steps.get(steps.size() - 1).time()).doubleValue()
              : 0;
      days = 2 * jump < -Timestamps.DAY ? days.add(DAY) : days;
      steps.add(new Step(time.add(days), row));
    }
    return steps;
  }

  /** Returns rows from the earliest on. Equal times need a file that is in order. */
  List<Step> sort(List<Row> rows) {
    List<Step> steps = inFileOrder(rows);
    if (isInOrder(steps)) {
      return steps;
    }
    List<Step> backwards = inFileOrder(Lists.reverse(rows));
    if (isInOrder(backwards)) {
      return backwards;
    }
    checkNotWrapped(steps);
    steps =
        rows.stream()
            .map(row -> new Step(time(row), row))
            .sorted(Comparator.comparing(Step::time))
            .toList();
    for (int i = 1; i < steps.size(); i++) {
      Row before = steps.get(i - 1).row();
      Row row = steps.get(i).row();
      BigDecimal gap = steps.get(i).time().subtract(steps.get(i - 1).time());
      if (gap.signum() == 0) {
        throw Errors.refusal(
            "this series has the time "
                + Errors.quote(row.text(column))
                + " twice, on lines "
                + before.line()
                + " and "
                + row.line(),
            "if a column tells these rows apart, add it to --id-column after a comma, or name it with --channel-column");
      }
      if (clock && 2 * gap.doubleValue() > Timestamps.DAY) {
        throw Errors.refusal(
            "the rows are not in order, and their clock times may pass midnight",
            "add the dates, as in 2024-01-31 23:59:00");
      }
    }
    return steps;
  }

  private boolean isInOrder(List<Step> steps) {
    // Shuffled clock times look in order if every fall is taken for another midnight.
    if (clock
        && steps.get(steps.size() - 1).time().compareTo(DAY) >= 0
        && IntStream.range(1, steps.size())
            .anyMatch(i -> 2 * rise(steps, i - 1, i) > Timestamps.DAY)) {
      return false;
    }
    return steps.size() == 1
        || (Comparators.isInOrder(steps, Comparator.comparing(Step::time))
            && steps.get(0).time().compareTo(steps.get(steps.size() - 1).time()) < 0);
  }

  private BigDecimal time(Row row) {
    BigDecimal time = reading.apply(row);
    if (time == null) {
      throw unreadable(row);
    }
    return time;
  }

  private InputException unreadable(Row row) {
    InputException error = Timestamps.unreadable(text(row)).atLine(row.line());
    return shape.has(Part.ID) || shape.isCut()
        ? error.withRemedy(error.remedy().orElseThrow() + ", or use " + fileOrder())
        : error;
  }

  private String fileOrder() {
    return shape.fileOrderWithout(parts);
  }

  /** Sorting would cut such a series at the fall, and swap its halves. */
  private void checkNotWrapped(List<Step> steps) {
    int last = steps.size() - 1;
    double[] rises =
        IntStream.range(0, last).mapToDouble(i -> rise(steps, i, i + 1)).sorted().toArray();
    if (last >= TELLING_DATES
        && rises[1] >= 0
        && rise(steps, last, 0) > Math.max(0, WRAP * rises[last - 1])) {
      Row row =
          steps
              .get(IntStream.range(1, last + 1).filter(i -> rise(steps, i - 1, i) < 0).sum())
              .row();
      throw Errors.refusal(
              "the time falls back to " + Errors.quote(text(row)) + ", as a clock does at midnight",
              "sort the rows, or use " + fileOrder())
          .atLine(row.line());
    }
  }

  private static double rise(List<Step> steps, int from, int to) {
    return steps.get(to).time().subtract(steps.get(from).time()).doubleValue();
  }

  private @Nullable BigDecimal number(Row row) {
    if (!row.isNumber(column)) {
      return null;
    }
    // Nanoseconds since 1970 have more digits than a double.
    BigDecimal exact =
        Math.abs(row.value(column)) < 1e15 ? null : Timestamps.parse(row.text(column));
    return exact == null ? BigDecimal.valueOf(row.value(column)) : exact;
  }

  private Function<Row, @Nullable BigDecimal> dates(DateOrder order) {
    return row -> Timestamps.parse(text(row), order);
  }

  /** Returns a reading of dates such as 01/02/2024 that orders the rows beyond doubt. */
  private DateOrder dateOrder() {
    List<Row> rows = shape.table.rows();
    Map<List<List<Long>>, DateOrder> byResult = new LinkedHashMap<>();
    for (DateOrder order : DateOrder.values()) {
      if (rows.stream().map(dates(order)).allMatch(Objects::nonNull)) {
        Comparator<Row> byDate =
            Comparator.comparing(row -> requireNonNull(dates(order).apply(row)));
        byResult.putIfAbsent(
            shape.tracks().stream()
                .map(track -> track.stream().sorted(byDate).map(Row::line).toList())
                .toList(),
            order);
      }
    }
    DateOrder asWritten =
        byResult.get(
            shape.tracks().stream().map(track -> Lists.transform(track, Row::line)).toList());
    if (byResult.size() == 1) {
      return byResult.values().iterator().next();
    }
    if (asWritten != null && rows.size() - shape.tracks().size() >= TELLING_DATES) {
      return asWritten;
    }
    Row odd =
        rows.stream()
            .filter(
                row ->
                    Arrays.stream(DateOrder.values())
                        .allMatch(order -> dates(order).apply(row) == null))
            .findFirst()
            .orElse(rows.get(0));
    throw unreadable(odd);
  }
}
