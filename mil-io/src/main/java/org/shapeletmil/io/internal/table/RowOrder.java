package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Checks that rows come recording by recording and in the order of time, as they must in a stream.
 */
final class RowOrder {
  /** Memory stays bounded, and ids that take turns do so far sooner. */
  private static final int REMEMBERED_IDS = 10_000;

  /** Rows that break their order again within this many are shuffled, not restarted. */
  private static final int SHORTEST_RUN = 4;

  private final Shape shape;
  private final Values values;
  private final @Nullable Clock clock;
  private final Set<String> ids = new LinkedHashSet<>();

  /** Whether the model's own recordings could start again, so that these may too. */
  private final boolean restarts;

  private long sinceBreak;
  private @Nullable Row start;
  private ToDoubleFunction<Row> running = row -> Double.NaN;
  private double time = Double.NaN;
  private double latest = Double.NaN;

  /** Marks the refusal of rows that are out of order. */
  static final class Broken extends Exception {}

  RowOrder(Shape shape) {
    this.shape = shape;
    values = Values.of(shape);
    clock = clockOf(shape);
    restarts = Remembered.WINDOW.expected(shape.options).isPresent();
  }

  /** A stream needs no times, so those that cannot be read are passed over. */
  private static @Nullable Clock clockOf(Shape shape) {
    try {
      return shape.has(Part.TIME) ? new Clock(shape) : null;
    } catch (InputException unreadable) {
      return null;
    }
  }

  /**
   * Returns whether the first rows are in order. If not, they are left to the reader that can sort.
   */
  boolean holdsFor(List<Row> rows) {
    try {
      rows.stream().filter(row -> !values.isOddWidth(row)).forEach(row -> advance(row, id -> {}));
      return true;
    } catch (InputException outOfOrder) {
      return false;
    }
  }

  /** Returns the time of the last row; NaN if it has none. */
  double time() {
    return time;
  }

  double unit() {
    return clock == null ? Double.NaN : clock.unit;
  }

  /** Takes the next row, and tells its id if it starts a recording. */
  void advance(Row row, Consumer<String> onRecording) {
    boolean mayBreak = restarts && sinceBreak++ >= SHORTEST_RUN;
    if (start == null || !row.agrees(start, shape.layout.columns(Part.ID))) {
      String id = requireNonNullElse(values.id(row), "1");
      if (!ids.add(id) && !mayBreak) {
        throw broken(
            row,
            "the rows of " + Errors.quote(id) + " do not follow each other",
            "sort the rows by id and time");
      }
      if (ids.size() > REMEMBERED_IDS) {
        ids.remove(ids.iterator().next());
      }
      start = row;
      sinceBreak = 0;
      running = clock == null ? running : clock.running();
      latest = Double.NaN;
      onRecording.accept(id);
    }
    time = running.applyAsDouble(row);
    // The first rows may not have shown which field of a date is the day.
    if (time < latest && clock != null && !clock.guessed && !mayBreak) {
      int column = shape.layout.column(Part.TIME);
      throw broken(
          row,
          "the time in "
              + shape.columns.describe(column)
              + " goes back to "
              + Errors.quote(clock.text(row)),
          "use --id-column if another recording starts here, or sort the rows, or keep their order with --ignore-columns "
              + (column + 1));
    }
    sinceBreak = time < latest ? 0 : sinceBreak;
    latest = Double.isNaN(time) ? latest : time;
  }

  private static InputException broken(Row row, String problem, String remedy) {
    return new InputException(problem, new Broken()).atLine(row.line()).withRemedy(remedy);
  }
}
