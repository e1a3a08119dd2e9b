package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Tells bags from series in a table of numbers whose labels are known. */
final class KindFinder {
  /** Up to this many scattered values are more likely a category than the ids of bags. */
  private static final int CATEGORIES = 10;

  private final Table table;
  private final Columns columns;
  private final Layout layout;
  private final ReadOptions options;
  private final Evidence evidence;
  private final IdFinder ids;
  private final Consumer<String> warn;
  private final @Nullable DataKind given;
  private final @Nullable Schema model;

  KindFinder(
      Table table, Layout layout, ReadOptions options, Evidence evidence, Consumer<String> warn) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.evidence = evidence;
    this.warn = warn;
    columns = table.columns();
    given =
        options.window().isPresent() || layout.has(Part.CHANNEL)
            ? DataKind.SERIES
            : options.kind().orElse(null);
    model = options.expectedSchema().orElse(null);
    ids = new IdFinder(table, layout, options, given);
  }

  Form find() {
    if (given != DataKind.BAGS
        && !layout.hasBagName()
        && (!table.isDeclared() || options.window().isPresent())) {
      int[] times = layout.named(Role.TIME);
      if (times.length == 2 && Arrays.stream(times).anyMatch(table::hasClockTimes)) {
        layout.skip(Arrays.stream(times).filter(table::hasDays).toArray());
      }
      layout.assignNamed(Part.TIME, Role.TIME);
    }
    boolean bagIds = ids.find();
    if (layout.has(Part.ID)) {
      layout.skip(layout.named(Role.INSTANCE_ID));
    }
    evidence.weighWithinIds();
    Shape shape = new Shape(table, layout, options);
    if (layout.has(Part.CHANNEL)) {
      if (!layout.has(Part.ID) && !layout.has(Part.TIME)) {
        throw Errors.refusal(
            "rows that are channels need a column of ids", "name it with --id-column");
      }
      return !layout.has(Part.TIME) && shape.tracks().size() == table.rows().size()
          ? Form.CHANNEL_ROWS
          : Form.LONG;
    }
    if (shape.isCut()) {
      return Continuous.areRows(shape) ? Form.WIDE : Form.RECORDINGS;
    }
    if (layout.has(Part.TIME)) {
      checkLongForm(shape);
      return Form.LONG;
    }
    if (shape.idsRepeat()) {
      return ofRepeatedIds(shape, bagIds);
    }
    if (layout.has(Part.ID)
        && (given == DataKind.BAGS
            || (given == null && (bagIds || layout.hasBagName() || isExpected(DataKind.BAGS))))) {
      return Form.BAGS;
    }
    if (layout.matchesModel()
        && isExpected(DataKind.SERIES)
        && !layout.has(Part.ID)
        && !layout.hasNumberedValues()) {
      Continuous.checkOneLabel(shape);
      return Form.LONG;
    }
    Continuous.checkRowsAreSeries(shape, warn);
    return Form.WIDE;
  }

  /**
   * Rows that share an id and have no times are a bag, a series in file order, or several series.
   */
  private Form ofRepeatedIds(Shape shape, boolean bagIds) {
    int id = layout.column(Part.ID);
    boolean oneValue = shape.free.length == 1;
    if (shape.wants(DataKind.BAGS) || (given == null && layout.hasBagName())) {
      return Form.BAGS;
    }
    List<List<Row>> mixed = shape.mixedSamples();
    boolean chosen = layout.isGiven(Part.ID);
    boolean series = shape.wants(DataKind.SERIES);
    boolean subjects = shape.hasNumberedValues() && Clue.SUBJECT.isIn(columns.name(id));
    if (!chosen
        && !layout.matchesModel()
        && (layout.hasTimeSteps()
            ? series || !mixed.isEmpty()
            : series
                && (subjects
                    || (table.isDeclared()
                        && given != null
                        && (!mixed.isEmpty() || shape.hasNumberedValues()))))) {
      layout.releaseIds();
      layout.skip(id);
      return Form.WIDE;
    }
    if (given == DataKind.SERIES
        || (series
            && (oneValue
                || layout.matchesModel()
                || requireNonNull(model).dimension() == shape.free.length))) {
      Continuous.checkOneLabel(shape);
      boolean steps =
          oneValue
              || layout.matchesModel()
              || (!layout.hasTimeSteps()
                  && (chosen
                      || given == null
                      || (columns.areNamed() && !shape.hasNumberedValues())));
      if (!steps) {
        throw Errors.refusal(
            "the ids in " + columns.describe(id) + " repeat",
            "use "
                + oneSeriesARow(id)
                + (layout.hasTimeSteps()
                    ? ""
                    : ", or --id-column " + columns.reference(id) + " for series in long form"));
      }
      return Form.LONG;
    }
    if (oneValue && !bagIds && !table.isDeclared()) {
      throw ids.ambiguous(id);
    }
    checkInstanceLabels(shape, mixed);
    if (layout.hasTimeSteps() && !chosen && model == null) {
      warn.accept(
          "the rows of each id in "
              + columns.describe(id)
              + " are read as a bag, though the columns are named like time steps; use "
              + oneSeriesARow(id));
    }
    return Form.BAGS;
  }

  /** Labels that differ within an id are instance labels only if the ids are plausibly bags. */
  private void checkInstanceLabels(Shape shape, List<List<Row>> mixed) {
    if (mixed.isEmpty()) {
      return;
    }
    List<String> labels = shape.labelsOf(mixed.get(0));
    if (Labels.positive(labels.get(0), labels.get(1)) == null) {
      Continuous.checkOneLabel(shape);
    }
    int id = layout.column(Part.ID);
    Table.Profile cells = table.profile(id);
    boolean category =
        !Clue.identifies(columns.name(id))
            && cells.runs() > 2 * cells.distinct()
            && cells.distinct() <= CATEGORIES;
    if (!layout.isGiven(Part.ID)
        && (category || (mixed.size() == cells.distinct() && mixed.size() > 2))) {
      throw Errors.refusal(
          "the labels differ within the values of "
              + columns.describe(id)
              + ", which may not be the ids of bags",
          "use "
              + (shape.labelsLast(Shape.TELLING) ? Continuous.REMEDY + ", " : "")
              + (category
                  ? "--ignore-columns " + columns.reference(id) + " for one series a row"
                  : oneSeriesARow(id))
              + ", or --kind bags if they are instance labels");
    }
  }

  private String oneSeriesARow(int id) {
    return "--group-column "
        + columns.reference(id)
        + (layout.isGiven(Part.ID) ? " in place of --id-column" : "")
        + " for one series a row";
  }

  private void checkLongForm(Shape shape) {
    int time = layout.column(Part.TIME);
    String it = columns.describe(time);
    String asRows = "--ignore-columns " + columns.reference(time) + " for one series a row";
    if (Clue.CHANNEL.isIn(columns.name(time))
        && !Clue.TIME.isIn(columns.name(time))
        && shape.hasNumberedValues()) {
      throw Errors.refusal(
          it + " seems to name channels, not times",
          "use --channel-column " + columns.reference(time) + " in place of --time-column");
    }
    if (!layout.has(Part.ID)
        && !layout.matchesModel()
        && (layout.hasTimeSteps()
            || (shape.hasNumberedValues() && !shape.labelsLast(Shape.TELLING)))) {
      throw Errors.refusal(
          it + " holds times, but no column holds ids",
          "use " + asRows + ", or --id-column for series in long form");
    }
    if (layout.has(Part.ID)
        && !layout.isGiven(Part.TIME)
        && !shape.idsRepeat()
        && !table.profile(time).words().equals(Set.of("1"))) {
      throw Errors.refusal(
          it + " holds times, but no id repeats",
          "use "
              + asRows
              + (shape.hasNumberedValues() ? "" : ", or --id-column for series in long form"));
    }
    Continuous.checkOneLabel(shape);
  }

  private boolean isExpected(DataKind kind) {
    return model != null && model.kind() == kind;
  }
}
