package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Finds the ids of a table by their content, where no option and no name points to them. */
final class IdFinder {
  /** No more columns than this are tried as the ids of series. */
  private static final int CANDIDATES = 4;

  private final Table table;
  private final Columns columns;
  private final Layout layout;
  private final ReadOptions options;
  private final @Nullable DataKind given;
  private final @Nullable Schema model;

  /** Prepares to search, for the kind that the user's options give or imply. */
  IdFinder(Table table, Layout layout, ReadOptions options, @Nullable DataKind given) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.given = given;
    columns = table.columns();
    model = options.expectedSchema().orElse(null);
  }

  /** Takes a column as ids if one holds any, and returns whether they mean bags. */
  boolean find() {
    releaseDates();
    return !layout.has(Part.ID) && findIds();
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

  private boolean findIds() {
    int[] open = layout.open();
    boolean bags = !(table.isDeclared() && given != DataKind.BAGS) && findLeadingIds(open);
    int group = layout.column(Part.GROUP);
    if (!layout.has(Part.ID) && given != DataKind.BAGS && layout.free().length > 1) {
      Arrays.stream(open)
          .filter(this::mayTellSeriesApart)
          .limit(CANDIDATES)
          .forEach(this::tryAsSeriesIds);
    }
    if (!layout.has(Part.ID) && layout.has(Part.GROUP)) {
      if (columns.role(group) == Role.BAG
          || given == DataKind.BAGS
          || (given == null && isExpected(DataKind.BAGS))) {
        layout.assign(Part.ID, group);
      } else if (!layout.hasTimeSteps() || layout.has(Part.CHANNEL)) {
        tryAsSeriesIds(group);
      }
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

  private boolean mayTellSeriesApart(int column) {
    return !columns.isNumbered(column)
        && !namesAnAxis(column)
        && (Clue.identifies(columns.name(column))
            ? repeatsAsIds(column)
            : table.hasWords(column) && !table.hasDates(column) && mayHaveTimes());
  }

  private boolean mayHaveTimes() {
    return layout.has(Part.TIME)
        || Arrays.stream(layout.open())
            .anyMatch(c -> !columns.isNumbered(c) && Clue.TIME.isIn(columns.name(c)));
  }

  private boolean namesAnAxis(int column) {
    return Clue.TIME.isIn(columns.name(column)) || Clue.CHANNEL.isIn(columns.name(column));
  }

  /** Takes a column as ids only if the rows of each are then time steps or channels. */
  private void tryAsSeriesIds(int column) {
    if (layout.has(Part.ID)) {
      return;
    }
    layout.assign(Part.ID, column);
    Shape shape = new Shape(table, layout, options);
    if (!isLongForm()
        && Arrays.stream(layout.open())
            .filter(c -> !columns.isNumbered(c))
            .mapToObj(c -> new Facts(shape, c))
            .noneMatch(
                c ->
                    c.isClock()
                        || (Clue.identifies(c.name()) && c.partsRepeatedTimes())
                        || (c.says(Clue.CHANNEL) && c.crosses()))) {
      layout.releaseIds();
    }
  }

  private boolean isLongForm() {
    return layout.has(Part.TIME) || layout.has(Part.CHANNEL) || options.window().isPresent();
  }

  private boolean hasIdCandidate(int[] open) {
    return open.length > 0 && layout.free().length > 1 && !isNamedAsValue(open[0]);
  }

  private boolean findLeadingIds(int[] open) {
    if (!hasIdCandidate(open) || (table.isDeclared() && !table.hasWords(open[0]))) {
      return false;
    }
    int column = open[0];
    Table.Profile profile = table.profile(column);
    if (namesChannelsOfOneRecording(column)) {
      layout.assign(Part.CHANNEL, column);
      return false;
    }
    boolean longForm = isLongForm();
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
    } else if ((options.window().isPresent() && table.hasDates(column))
        || (namesAnAxis(column)
            && Arrays.stream(open)
                .skip(1)
                .anyMatch(c -> repeatsAsIds(c) && mayTellSeriesApart(c)))) {
      return false;
    } else if (given == null && !longForm && !profile.isText()) {
      BagEvidence weighed =
          BagEvidence.of(table, layout.column(Part.LABEL), column, layout.free()[1]);
      if (weighed == BagEvidence.UNCLEAR && model == null && !layout.hasTimeSteps()) {
        Continuous.checkRowsAreSeries(new Shape(table, layout, options), message -> {});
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

  /** In a melted recording the names are the model's channels, or share a label that changes. */
  private boolean namesChannelsOfOneRecording(int column) {
    if (!layout.has(Part.TIME)
        || layout.has(Part.CHANNEL)
        || layout.free().length != 2
        || !table.hasWords(column)) {
      return false;
    }
    int label = layout.column(Part.LABEL);
    if (layout.has(Part.LABEL)
        && Clue.CHANNEL.isIn(columns.name(column))
        && !table.determines(column, label)
        && table.determines(layout.column(Part.TIME), label)) {
      throw Errors.refusal(
          columns.describe(column)
              + " seems to name the channels of a recording whose label changes",
          "give each channel a column of its own, and use " + Continuous.REMEDY);
    }
    return model != null && table.profile(column).words().equals(Set.copyOf(model.names()));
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

  InputException ambiguous(int column) {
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
