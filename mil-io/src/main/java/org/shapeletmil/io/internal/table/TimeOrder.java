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
   * A row's place in time.
   *
   * @param time a number that rises with the time
   * @param row the row
   */
  record Step(BigDecimal time, Row row) {}

  private final int column;
  private final boolean clock;
  private final Function<Row, @Nullable BigDecimal> reading;

  /** Prepares to sort by the column of times, or to keep the file's order if there is none. */
  TimeOrder(Shape shape) {
    column = shape.layout.column(Part.TIME);
    List<Row> rows = shape.table.rows();
    clock =
        column != Columns.NONE
            && rows.stream()
                .allMatch(row -> row.isText(column) && Timestamps.isClock(row.text(column)));
    if (column == Columns.NONE) {
      reading = row -> null;
    } else if (!shape.table.profile(column).isText()) {
      reading = this::number;
    } else if (areNumbered(shape.table.profile(column).words()) && !shape.table.hasDates(column)) {
      reading = row -> new BigDecimal(NUMBERED.matcher(row.text(column)).replaceFirst("$2"));
    } else if (Timestamps.parse(rows.get(0).text(column)) != null) {
      reading = row -> Timestamps.parse(row.text(column));
    } else {
      reading = dates(dateOrder(shape));
    }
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
            .anyMatch(
                i ->
                    2 * steps.get(i).time().subtract(steps.get(i - 1).time()).doubleValue()
                        > Timestamps.DAY)) {
      return false;
    }
    return steps.size() == 1
        || (Comparators.isInOrder(steps, Comparator.comparing(Step::time))
            && steps.get(0).time().compareTo(steps.get(steps.size() - 1).time()) < 0);
  }

  private BigDecimal time(Row row) {
    BigDecimal time = reading.apply(row);
    if (time == null) {
      throw Timestamps.unreadable(row.text(column)).atLine(row.line());
    }
    return time;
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
    return row -> Timestamps.parse(row.text(column), order);
  }

  /** Returns a reading of dates such as 01/02/2024 that orders the rows beyond doubt. */
  private DateOrder dateOrder(Shape shape) {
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
    throw Timestamps.unreadable(odd.text(column)).atLine(odd.line());
  }
}
