package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Finds whether a table's rows are the time steps of a model's channels. */
final class StepFinder {
  /** A table with this many columns besides the channels may hold a series in each row. */
  private static final int FEW_MORE = 8;

  private StepFinder() {}

  static Shape find(Shape shape) {
    Schema model = shape.model().orElse(null);
    if (model == null
        || !shape.expects(DataKind.SERIES)
        || !shape.wants(DataKind.SERIES)
        || shape.has(Part.CHANNEL)) {
      return shape;
    }
    if (shape.table.purpose() == Purpose.STEPS) {
      return toScan(shape, model);
    }
    // A table without ids, which has just the channels and perhaps times, is one recording.
    if (shape.has(Part.ID)
        || shape.table.rows().size() < 2
        || shape.table.rows().stream().anyMatch(row -> row.size() > shape.columns.width())
        || !shape.mixedSamples().isEmpty()) {
      return shape;
    }
    int spare = shape.free.length - model.dimension();
    Shape timed = spare == 1 ? withTimes(shape) : shape;
    boolean fits =
        timed.free.length == model.dimension()
            && (spare == 1
                || (shape.layout.named(Role.TIME).length == 0
                    && Arrays.stream(shape.free).noneMatch(shape.table::hasWords)
                    && (shape.free.length == 1
                        || shape.columns.areNamed()
                        || shape.table.profile(shape.free[0]).distinct()
                            > shape.options.expectedClasses().map(Classes::size).orElse(0))));
    return fits ? timed.as(shape.isCut() ? Form.RECORDINGS : Form.LONG) : shape;
  }

  private static Shape withTimes(Shape shape) {
    int[] clocks =
        Arrays.stream(shape.layout.open())
            .filter(c -> !shape.has(Part.TIME) && (c == shape.free[0] || shape.columns.areNamed()))
            .filter(
                c ->
                    shape.columns.role(c) == Role.TIME
                        || shape.facts(c).isClock()
                        || (shape.facts(c).rises()
                            && (shape.free.length == 2 || shape.facts(c).isEven())))
            .limit(1)
            .toArray();
    return shape.with(Part.TIME, "a clock beside the model's channels", clocks);
  }

  /** Only the first rows of a stream are known, so whatever is not needed is passed over. */
  private static Shape toScan(Shape start, Schema model) {
    boolean named = start.free.length - start.layout.open().length >= model.dimension();
    Shape shape = named && !start.has(Part.ID) ? withSubject(start) : start;
    shape =
        named || shape.free.length > model.dimension()
            ? withTimes(shape)
            : shape.withNamed(Part.TIME, Role.TIME);
    if (named) {
      return shape.as(takeTurns(shape) ? Form.LONG : Form.RECORDINGS);
    }
    Row first = start.table.rows().get(0);
    int[] words =
        Arrays.stream(shape.layout.open()).filter(c -> first.number(c) == Numbers.TEXT).toArray();
    int[] roles =
        Arrays.stream(shape.layout.open())
            .filter(c -> start.columns.role(c) != Role.VALUE)
            .toArray();
    shape =
        shape
            .with(Part.LEFT_OUT, "it holds words", words)
            .with(Part.LEFT_OUT, Layout.BY_NAME, roles);
    if (shape.free.length > model.dimension()
        && !shape.has(Part.TIME)
        && shape.facts(shape.free[0]).climbs()) {
      shape = shape.with(Part.TIME, "it comes first, and rises", shape.free[0]);
    }
    if (shape.free.length > model.dimension() && !shape.options.noLabels()) {
      int last = shape.free[shape.free.length - 1];
      Table.Profile cells = shape.table.profile(last);
      boolean labels =
          shape
              .options
              .expectedClasses()
              .filter(classes -> cells.known(classes) == cells.distinct())
              .isPresent();
      shape = labels ? shape.with(Part.RESERVED, "", last) : shape;
    }
    boolean clash = shape.columns.areNamed() && !model.names().isEmpty();
    if (shape.free.length == model.dimension() && !clash) {
      return shape.as(Form.RECORDINGS);
    }
    // Reading the whole would be in vain, and a live stream has no end.
    if (words.length == 0
        && !shape.has(Part.ID)
        && shape.free.length > 0
        && shape.columns.width()
            < Math.min(shape.options.window().orElse(0), model.dimension() + FEW_MORE)) {
      throw misfit(shape, model, clash);
    }
    return shape.as(Form.WIDE);
  }

  /**
   * Returns whether a column of few names or ids changes all the time, as when devices share a log.
   */
  private static boolean takeTurns(Shape shape) {
    return Arrays.stream(shape.layout.open())
        .filter(
            c ->
                shape.table.hasWords(c)
                    || Clue.identifies(shape.columns.name(c))
                    || shape.facts(c).partsRepeatedTimes())
        .mapToObj(shape.table::profile)
        .anyMatch(
            cells ->
                cells.looksLikeLabels()
                    && cells.runs() > 2 * cells.distinct()
                    && 4 * cells.runs() > cells.rows());
  }

  /** Takes a column that names a subject or a run, and stays the same from step to step. */
  private static Shape withSubject(Shape shape) {
    List<Row> rows = shape.table.rows();
    int[] unused = shape.layout.columns(Part.LEFT_OUT);
    int[] subjects =
        Arrays.stream(Ints.concat(shape.layout.open(), shape.layout.columns(Part.GROUP), unused))
            .filter(
                c ->
                    Clue.identifies(shape.columns.name(c))
                        && !Ints.contains(shape.layout.columns(Part.IGNORED), c))
            .filter(c -> rows.size() > 1 && rows.get(0).agrees(rows.get(1), c))
            .limit(1)
            .toArray();
    return subjects.length == 0
        ? shape
        : shape
            .without(Part.LEFT_OUT)
            .with(Part.ID, "it names a subject, and lasts", subjects)
            .with(Part.LEFT_OUT, Layout.BY_MODEL, unused);
  }

  private static InputException misfit(Shape shape, Schema model, boolean clash) {
    String found =
        "the rows have values in "
            + LayoutReport.describe(shape.columns, shape.free)
            + ", but the model";
    if (clash) {
      return Errors.refusal(
          found + "'s channels are " + String.join(", ", model.names()),
          "name the columns as in training");
    }
    InputException misfit =
        new InputException(
            found
                + " has "
                + model.dimension()
                + (model.dimension() == 1 ? " channel" : " channels"));
    return shape.free.length < model.dimension()
        ? misfit
        : misfit.withRemedy("name the others with --id-column, --time-column or --ignore-columns");
  }
}
