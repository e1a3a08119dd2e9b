package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Tells bags from series in a table of numbers whose labels are known. */
final class KindFinder {
  /** Up to this many scattered values are more likely a category than the ids of bags. */
  private static final int CATEGORIES = 10;

  private final Shape shape;
  private final Table table;
  private final Columns columns;
  private final Layout layout;
  private final @Nullable DataKind given;

  private KindFinder(Shape shape) {
    this.shape = shape;
    table = shape.table;
    layout = shape.layout;
    columns = shape.columns;
    given = shape.givenKind();
  }

  static Shape find(Shape start) {
    Shape shape = IdFinder.find(namedTimes(start));
    shape =
        shape.has(Part.ID)
            ? shape.with(Part.LEFT_OUT, Layout.BY_NAME, shape.layout.named(Role.INSTANCE_ID))
            : shape;
    return new KindFinder(Evidence.withinIds(shape)).settle();
  }

  private static Shape namedTimes(Shape shape) {
    if (shape.givenKind() == DataKind.BAGS
        || shape.layout.hasBagName()
        || (shape.table.isDeclared() && !shape.isCut())) {
      return shape;
    }
    int[] times = shape.layout.named(Role.TIME);
    boolean apart = times.length == 2 && Arrays.stream(times).anyMatch(shape.table::hasClockTimes);
    return shape
        .with(
            Part.LEFT_OUT,
            "the date of the clock times",
            Arrays.stream(times).filter(c -> apart && shape.table.hasDays(c)).toArray())
        .withNamed(Part.TIME, Role.TIME);
  }

  private Shape settle() {
    if (shape.has(Part.CHANNEL)) {
      if (!shape.has(Part.ID) && !shape.has(Part.TIME)) {
        throw Errors.refusal(
            "rows that are channels need a column of ids", "name it with --id-column");
      }
      return shape.as(
          !shape.has(Part.TIME) && shape.tracks().size() == table.rows().size()
              ? Form.CHANNEL_ROWS
              : Form.LONG);
    }
    if (shape.isCut()) {
      return shape.as(Continuous.areRows(shape) ? Form.WIDE : Form.RECORDINGS);
    }
    if (shape.has(Part.TIME)) {
      checkLongForm();
      return shape.as(Form.LONG);
    }
    boolean bagIds = layout.why(Part.ID).equals(IdFinder.AS_BAGS);
    if (shape.idsRepeat()) {
      return ofRepeatedIds(bagIds);
    }
    if (shape.has(Part.ID)
        && (shape.wants(DataKind.BAGS) || (given == null && (bagIds || layout.hasBagName())))) {
      return shape.as(Form.BAGS);
    }
    if (shape.matchesModel()
        && shape.expects(DataKind.SERIES)
        && !shape.has(Part.ID)
        && !shape.hasNumberedValues()) {
      Continuous.checkOneLabel(shape);
      return shape.as(Form.LONG);
    }
    return Continuous.checkRowsAreSeries(shape).as(Form.WIDE);
  }

  /**
   * Rows that share an id and have no times are a bag, a series in file order, or several series.
   */
  private Shape ofRepeatedIds(boolean bagIds) {
    int id = layout.column(Part.ID);
    boolean oneValue = shape.free.length == 1;
    if (shape.wants(DataKind.BAGS) || (given == null && layout.hasBagName())) {
      return shape.as(Form.BAGS);
    }
    boolean channels =
        shape.matchesModel()
            || shape.model().filter(model -> model.dimension() == shape.free.length).isPresent();
    List<List<Row>> mixed = shape.mixedSamples();
    boolean chosen = shape.options.idColumn().isPresent() || (layout.isGiven(Part.ID) && channels);
    boolean series = shape.wants(DataKind.SERIES);
    boolean subjects = shape.hasNumberedValues() && Clue.SUBJECT.isIn(columns.name(id));
    if (!chosen
        && !shape.matchesModel()
        && (shape.hasTimeSteps()
            ? series || !mixed.isEmpty()
            : series
                && (subjects
                    || (table.isDeclared()
                        && given != null
                        && (!mixed.isEmpty() || shape.hasNumberedValues()))))) {
      return shape
          .without(Part.ID)
          .with(Part.LEFT_OUT, "it repeats among whole series", id)
          .as(Form.WIDE);
    }
    if (given == DataKind.SERIES || (series && (oneValue || channels))) {
      Continuous.checkOneLabel(shape);
      boolean steps =
          oneValue
              || shape.matchesModel()
              || (!shape.hasTimeSteps()
                  && (chosen
                      || given == null
                      || (columns.areNamed() && !shape.hasNumberedValues())));
      if (!steps) {
        throw Errors.refusal(
            "the ids in " + columns.describe(id) + " repeat",
            "use "
                + oneSeriesARow(id)
                + (shape.hasTimeSteps()
                    ? ""
                    : ", or --id-column " + columns.reference(id) + " for series in long form"));
      }
      return shape.as(Form.LONG);
    }
    if (oneValue && !bagIds && !table.isDeclared()) {
      throw IdFinder.ambiguous(shape, id);
    }
    checkInstanceLabels(mixed);
    if (shape.hasTimeSteps() && !chosen && shape.model().isEmpty()) {
      return shape
          .as(Form.BAGS)
          .warning(
              "the rows of each id in "
                  + columns.describe(id)
                  + " are read as a bag, though the columns are named like time steps; use "
                  + oneSeriesARow(id));
    }
    return shape.as(Form.BAGS);
  }

  /** Labels that differ within an id are instance labels only if the ids are plausibly bags. */
  private void checkInstanceLabels(List<List<Row>> mixed) {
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
        + (shape.options.idColumn().isPresent() ? " in place of --id-column" : "")
        + " for one series a row";
  }

  private void checkLongForm() {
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
        && !shape.matchesModel()
        && (shape.hasTimeSteps()
            || (shape.hasNumberedValues() && !shape.labelsLast(Shape.TELLING)))) {
      throw Errors.refusal(
          it + " holds times, but no column holds ids",
          "use " + asRows + ", or --id-column for series in long form");
    }
    if (layout.has(Part.ID)
        && shape.options.timeColumn().isEmpty()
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
}
