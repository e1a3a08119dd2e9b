package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Timestamps;
import org.shapeletmil.io.internal.Timestamps.DateOrder;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.time.Interval;
import org.shapeletmil.io.internal.time.Pace;

/** Reads the times of a table's rows as numbers. */
final class Clock {
  private static final Pattern NUMBERED = Pattern.compile("(\\p{L}[\\p{L}_. ]*)(\\d{1,9})");

  /** Dates without punctuation, such as 20240131. */
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])(?:(0[1-9]|[12]\\d|3[01])(?:([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d)?)?)?");

  /** Dates that rise for this many rows under only one reading of them settle that reading. */
  static final int TELLING_DATES = 6;

  private static final int HOUR = 3600;
  private static final int[] DIGIT_LEAPS = {40, 4040};

  private final Shape shape;
  private final int column;

  /** The column of times, or those of the date and the clock if they stand apart. */
  final int[] parts;

  /** Whether the times are those of a day, with no date. */
  final boolean daily;

  /** The seconds in one unit; NaN if nothing tells. */
  final double unit;

  /** Whether the order of day and month was chosen among several that fit. */
  final boolean guessed;

  private final boolean dated;
  private final ToDoubleFunction<Row> reading;

  /** Prepares to read the column of times. */
  Clock(Shape shape) {
    this.shape = shape;
    column = shape.layout.column(Part.TIME);
    Table table = shape.table;
    Row first = table.rows().get(0);
    parts = partsOf(shape.facts(column));
    daily = parts.length == 1 && table.hasClockTimes(column);
    boolean words =
        table.rows().stream().anyMatch(row -> row.isText(column)) && table.profile(column).isText();
    boolean numbered =
        words && areNumbered(table.profile(column).words()) && !table.hasDates(column);
    boolean compact = !words && table.rows().stream().allMatch(row -> compact(row) != null);
    dated = (words && !numbered) || compact;
    guessed = words && !numbered && Timestamps.parse(text(first)) == null;
    unit = dated ? 1 : unitOf(first.value(column));
    if (numbered) {
      reading = row -> Numbers.PLAIN.parse(NUMBERED.matcher(row.text(column)).replaceFirst("$2"));
    } else if (compact) {
      reading = sinceFirst(this::compact);
    } else if (words || Math.abs(first.value(column)) >= 1e15) {
      DateOrder order = guessed ? dateOrder() : null;
      reading = sinceFirst(row -> Timestamps.parse(text(row), order));
    } else {
      reading = row -> row.value(column);
    }
  }

  /** Nanoseconds since 1970 have more digits than a double, so the first row's are taken off. */
  private ToDoubleFunction<Row> sinceFirst(Function<Row, @Nullable BigDecimal> exact) {
    BigDecimal origin =
        daily
            ? BigDecimal.ZERO
            : requireNonNullElse(exact.apply(shape.table.rows().get(0)), BigDecimal.ZERO);
    return row -> {
      BigDecimal time = exact.apply(row);
      return time == null ? Double.NaN : time.subtract(origin).doubleValue();
    };
  }

  /** The unit is in the name, or in the size of a time since 1970. */
  private double unitOf(double first) {
    double named = Interval.unitIn(shape.columns.name(column));
    return named > 0
        ? named
        : DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
            .filter(one -> first * one > 1e9 && first * one < 4e9)
            .findFirst()
            .orElse(Double.NaN);
  }

  private @Nullable BigDecimal compact(Row row) {
    Matcher date = COMPACT.matcher(row.value(column) > 190_000 ? row.text(column) : "");
    return date.matches()
        ? Timestamps.parse(
            "%s-%s-%s %s:%s:%s"
                .formatted(
                    IntStream.rangeClosed(1, date.groupCount())
                        .mapToObj(
                            field ->
                                requireNonNullElse(date.group(field), field == 3 ? "01" : "00"))
                        .toArray()))
        : null;
  }

  private static int[] partsOf(Facts time) {
    Table table = time.shape().table;
    boolean clock = table.hasClockTimes(time.column());
    for (int other : time.shape().layout.columns(Part.LEFT_OUT)) {
      int date = clock ? other : time.column();
      int hour = clock ? time.column() : other;
      // A date that stays the same may be a birthday, or the start of a night.
      if (table.hasDays(date)
          && table.hasClockTimes(hour)
          && (!clock || time.shape().facts(date).varies())) {
        return new int[] {date, hour};
      }
    }
    return new int[] {time.column()};
  }

  /** Returns whether words are one stem with a number each, such as t1 and t2. */
  static boolean areNumbered(Collection<String> words) {
    return words.stream().allMatch(NUMBERED.asMatchPredicate())
        && words.stream().map(word -> NUMBERED.matcher(word).replaceFirst("$1")).distinct().count()
            == 1;
  }

  String text(Row row) {
    return parts.length == 1 ? row.text(column) : row.text(parts[0]) + " " + row.text(parts[1]);
  }

  /** Returns a row's time as it is written; NaN if it is none. */
  double time(Row row) {
    double time = reading.applyAsDouble(row);
    return Double.isFinite(time) ? time : Double.NaN;
  }

  /**
   * Returns what reads rows one after the other, and runs on where the clock passes midnight or is
   * put back in autumn.
   */
  ToDoubleFunction<Row> running() {
    return new ToDoubleFunction<>() {
      private double shift;
      private double last = Double.NaN;
      private double wait = Double.NaN;

      @Override
      public double applyAsDouble(Row row) {
        double written = time(row);
        double jump = written + shift - last;
        double back = daily && 2 * jump < -Timestamps.DAY ? Timestamps.DAY : 0;
        if (dated
            && jump <= 0
            && Math.abs(jump + HOUR - wait) <= wait
            && wait < HOUR
            && text(row).matches(".*[ T]0?[1-3]:\\d\\d[:\\d.,]*")) {
          back = HOUR;
        }
        // In digits such as 115959, a new minute or hour looks like a leap.

        for (int leap : DIGIT_LEAPS) {
          if (!dated
              && written % 100 < wait
              && jump >= Pace.PAUSE / 2.0 * wait
              && Math.abs(jump - leap - wait) < 1e-6) {
            back = -leap;
          }
        }
        double now = Double.isNaN(jump) ? written + shift : last + jump + back;
        shift += back;
        wait = now > last ? now - last : wait;
        last = Double.isNaN(now) ? last : now;
        return now;
      }
    };
  }

  InputException unreadable(Row row) {
    InputException error = Timestamps.unreadable(text(row)).atLine(row.line());
    return shape.has(Part.ID) || shape.isCut()
        ? error.withRemedy(
            error.remedy().orElseThrow() + ", or use " + shape.fileOrderWithout(parts))
        : error;
  }

  /** Returns a reading of dates such as 01/02/2024 that orders the rows beyond doubt. */
  private DateOrder dateOrder() {
    List<Row> rows = shape.table.rows();
    Map<List<List<Long>>, DateOrder> byResult = new LinkedHashMap<>();
    for (DateOrder order : DateOrder.values()) {
      if (rows.stream().allMatch(row -> Timestamps.parse(text(row), order) != null)) {
        Comparator<Row> byDate =
            Comparator.comparing(row -> requireNonNull(Timestamps.parse(text(row), order)));
        byResult.merge(
            shape.tracks().stream()
                .map(track -> track.stream().sorted(byDate).map(Row::line).toList())
                .toList(),
            order,
            (one, other) -> oddness(other) < oddness(one) ? other : one);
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
    throw unreadable(
        rows.stream()
            .filter(
                row ->
                    Arrays.stream(DateOrder.values())
                        .allMatch(order -> Timestamps.parse(text(row), order) == null))
            .findFirst()
            .orElse(rows.get(0)));
  }

  /**
   * Of readings that give one order, the true one has waits that are alike, and like the model's.
   */
  private double oddness(DateOrder order) {
    DoubleSummaryStatistics waits = new DoubleSummaryStatistics();
    Interval.expected(shape.options)
        .filter(Interval::inSeconds)
        .ifPresent(step -> waits.accept(step.length()));
    for (List<Row> track : shape.tracks()) {
      double[] times =
          track.stream()
              .mapToDouble(row -> requireNonNull(Timestamps.parse(text(row), order)).doubleValue())
              .sorted()
              .distinct()
              .toArray();
      IntStream.range(1, times.length).forEach(t -> waits.accept(times[t] - times[t - 1]));
    }
    return waits.getMax() / waits.getMin();
  }
}
