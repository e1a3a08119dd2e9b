package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Tells bags from series in a table of numbers whose labels are known, and finds its ids. */
final class KindFinder {
  /** Up to this many scattered values are more likely a category than the ids of bags. */
  private static final int CATEGORIES = 10;

  private final Table table;
  private final Columns columns;
  private final Layout layout;
  private final ReadOptions options;
  private final Evidence evidence;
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
  }

  Form find() {
    if (given != DataKind.BAGS
        && !layout.hasBagName()
        && (!table.isDeclared() || options.window().isPresent())) {
      layout.assignNamed(Part.TIME, Role.TIME);
    }
    releaseDates();
    boolean bagIds = !layout.has(Part.ID) && findIds();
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
      return Recordings.areRows(shape) ? Form.WIDE : Form.RECORDINGS;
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
      Recordings.checkOneLabel(shape);
      return Form.LONG;
    }
    Recordings.checkRowsAreSeries(shape, warn);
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
      Recordings.checkOneLabel(shape);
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
      throw ambiguous(id);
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
      Recordings.checkOneLabel(shape);
    }
    int id = layout.column(Part.ID);
    Table.Profile ids = table.profile(id);
    boolean category =
        !Clue.identifies(columns.name(id))
            && ids.runs() > 2 * ids.distinct()
            && ids.distinct() <= CATEGORIES;
    if (!layout.isGiven(Part.ID)
        && (category || (mixed.size() == ids.distinct() && mixed.size() > 2))) {
      throw Errors.refusal(
          "the labels differ within the values of "
              + columns.describe(id)
              + ", which may not be the ids of bags",
          "use "
              + (shape.labelsLast(Shape.TELLING) ? Recordings.REMEDY + ", " : "")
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

  /** ARFF offers its first attribute that is no number as ids, but equal dates make no bag. */
  private void releaseDates() {
    int id = layout.column(Part.ID);
    if (table.isDeclared()
        && layout.has(Part.ID)
        && !layout.isGiven(Part.ID)
        && columns.role(id) != Role.ID
        && !layout.hasBagName()
        && given != DataKind.BAGS
        && !isExpected(DataKind.BAGS)
        && table.hasDates(id)
        && (options.window().isPresent() || !table.profile(id).isUnique())) {
      layout.releaseIds();
    }
  }

  /** Takes a column as ids if one holds any, and returns whether they mean bags. */
  private boolean findIds() {
    int[] open = layout.open();
    boolean steps =
        layout.has(Part.TIME)
            || layout.has(Part.CHANNEL)
            || options.window().isPresent()
            || (given != DataKind.BAGS
                && Arrays.stream(open)
                    .anyMatch(c -> !columns.isNumbered(c) && Clue.TIME.isIn(columns.name(c))));
    boolean bags = !(table.isDeclared() && given != DataKind.BAGS) && findLeadingIds(open, steps);
    if (!layout.has(Part.ID) && steps && layout.free().length > 1) {
      Arrays.stream(open)
          .filter(
              c ->
                  !columns.isNumbered(c)
                      && !Clue.CHANNEL.isIn(columns.name(c))
                      && !Clue.TIME.isIn(columns.name(c)))
          .filter(
              c ->
                  Clue.identifies(columns.name(c))
                      ? repeatsAsIds(c)
                      : layout.has(Part.TIME) && table.hasWords(c) && !table.hasDates(c))
          .findFirst()
          .ifPresent(c -> layout.assign(Part.ID, c));
    }
    int group = layout.column(Part.GROUP);
    if (!layout.has(Part.ID)
        && layout.has(Part.GROUP)
        && ((steps && !layout.hasTimeSteps())
            || columns.role(group) == Role.BAG
            || given == DataKind.BAGS
            || (given == null && isExpected(DataKind.BAGS)))) {
      layout.assign(Part.ID, group);
    }
    if (!layout.has(Part.ID)
        && (given == DataKind.BAGS
            || (given == null
                && isExpected(DataKind.BAGS)
                && !table.isDeclared()
                && !hasIdCandidate(open)))) {
      throw Errors.refusal(
          "bags need a column of ids and a feature", "name the ids with --id-column");
    }
    return bags;
  }

  private boolean hasIdCandidate(int[] open) {
    return open.length > 0 && layout.free().length > 1 && !isNamedAsValue(open[0]);
  }

  private boolean findLeadingIds(int[] open, boolean steps) {
    if (!hasIdCandidate(open) || (table.isDeclared() && !table.hasWords(open[0]))) {
      return false;
    }
    int column = open[0];
    Table.Profile profile = table.profile(column);
    boolean longForm =
        layout.has(Part.TIME) || layout.has(Part.CHANNEL) || options.window().isPresent();
    boolean bags = false;
    if (given == DataKind.BAGS || (given == null && fitsBagsOfModel())) {
      if (profile.fractions() > 0 && !profile.isText()) {
        if (layout.has(Part.GROUP)) {
          return false;
        }
        throw Errors.refusal(
            columns.describe(column) + " does not hold bag ids", "name them with --id-column");
      }
      bags = true;
    } else if (steps
        && (table.hasDates(column)
            || (columns.areNamed()
                && (Clue.TIME.isIn(columns.name(column)) || Clue.CHANNEL.isIn(columns.name(column)))
                && Arrays.stream(open).skip(1).anyMatch(c -> Clue.identifies(columns.name(c)))))) {
      return false;
    } else if (given == null && !longForm && !profile.isText()) {
      BagEvidence weighed =
          BagEvidence.of(table, layout.column(Part.LABEL), column, layout.free()[1]);
      if (weighed == BagEvidence.UNCLEAR && model == null && !layout.hasTimeSteps()) {
        Recordings.checkRowsAreSeries(new Shape(table, layout, options), message -> {});
        throw ambiguous(column);
      }
      bags =
          weighed == BagEvidence.BAGS
              || (weighed == BagEvidence.UNCLEAR && isExpected(DataKind.BAGS));
    }
    // A recording may have no ids, and a first channel of whole numbers that change at every step.
    boolean seriesIds =
        longForm
            ? repeatsAsIds(column)
                && (options.window().isEmpty() || profile.runs() * Shape.TELLING <= profile.rows())
            : given == DataKind.SERIES
                && Clue.identifies(columns.name(column))
                && repeatsAsIds(column);
    if (bags || seriesIds || table.hasWords(column) || columns.role(column) == Role.INSTANCE_ID) {
      layout.assign(Part.ID, column);
    }
    return bags;
  }

  private boolean repeatsAsIds(int column) {
    Table.Profile profile = table.profile(column);
    return (profile.isWhole() || table.hasWords(column))
        && 2 * profile.distinct() <= profile.rows();
  }

  /** A name such as x1 says nothing where the labels have such a name too. */
  private boolean isNamedAsValue(int column) {
    return columns.isNumbered(column)
        && !(layout.has(Part.LABEL) && columns.isNumbered(layout.column(Part.LABEL)));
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
    Recordings.checkOneLabel(shape);
  }

  private InputException ambiguous(int column) {
    return Errors.refusal(
        "the rows may be series, or instances of bags with ids in " + columns.describe(column),
        "use --kind bags or --kind series"
            + (table.profile(column).isUnique()
                ? ", and --id-column " + columns.reference(column) + " if series have ids"
                : ""));
  }

  private boolean fitsBagsOfModel() {
    return model != null
        && model.kind() == DataKind.BAGS
        && (layout.free().length == model.dimension() + 1 || layout.matchesModel());
  }

  private boolean isExpected(DataKind kind) {
    return model != null && model.kind() == kind;
  }
}
