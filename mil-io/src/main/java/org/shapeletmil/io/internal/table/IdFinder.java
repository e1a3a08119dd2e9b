package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Finds the ids of a table by their content, where no option and no name points to them. */
final class IdFinder {
  /** No more columns than this are tried as the ids of series. */
  private static final int CANDIDATES = 4;

  /** The reason for ids that make bags. */
  static final String AS_BAGS = "it comes first, and repeats as the ids of bags do";

  private final Shape shape;
  private final Table table;
  private final Columns columns;
  private final Layout layout;
  private final @Nullable DataKind given;

  private IdFinder(Shape shape) {
    this.shape = shape;
    table = shape.table;
    layout = shape.layout;
    columns = shape.columns;
    given = shape.givenKind();
  }

  /** Takes a column as ids if one holds any. */
  static Shape find(Shape start) {
    Shape shape = new IdFinder(start).hasOnlyDates() ? start.without(Part.ID) : start;
    return shape.has(Part.ID) ? shape : new IdFinder(shape).findIds();
  }

  /** ARFF offers its first attribute that is no number as ids, but equal dates make no bag. */
  private boolean hasOnlyDates() {
    int id = layout.column(Part.ID);
    return table.isDeclared()
        && layout.has(Part.ID)
        && !layout.isGiven(Part.ID)
        && columns.role(id) != Role.ID
        && !layout.hasBagName()
        && given != DataKind.BAGS
        && !shape.expects(DataKind.BAGS)
        && table.hasDates(id)
        && (shape.isCut() || !table.profile(id).isUnique());
  }

  private Shape findIds() {
    int[] open = layout.open();
    Shape found = table.isDeclared() && given != DataKind.BAGS ? shape : leadingIds(open);
    if (!found.has(Part.ID) && given != DataKind.BAGS && found.free.length > 1) {
      for (int column :
          Arrays.stream(found.layout.open())
              .filter(this::mayTellSeriesApart)
              .limit(CANDIDATES)
              .toArray()) {
        found = tryAsSeriesIds(found, column);
      }
    }
    boolean bags = given == DataKind.BAGS || (given == null && shape.expects(DataKind.BAGS));
    int group = layout.column(Part.GROUP);
    if (!found.has(Part.ID) && found.has(Part.GROUP)) {
      if (columns.role(group) == Role.BAG || bags) {
        found = found.with(Part.ID, "the groups are the bags", group);
      } else if (!found.hasTimeSteps() || found.has(Part.CHANNEL)) {
        found = tryAsSeriesIds(found, group);
      }
    }
    if (!found.has(Part.ID)
        && bags
        && (given != null || (!table.isDeclared() && !hasIdCandidate(open)))) {
      throw Errors.refusal(
          "bags need a column of ids and a feature", "name the ids with --id-column");
    }
    return found;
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
  private static Shape tryAsSeriesIds(Shape shape, int column) {
    if (shape.has(Part.ID)) {
      return shape;
    }
    Shape tried = shape.with(Part.ID, "the rows of each value make a series", column);
    return isLongForm(shape)
            || Arrays.stream(tried.layout.open())
                .filter(c -> !shape.columns.isNumbered(c))
                .mapToObj(tried::facts)
                .anyMatch(
                    c ->
                        c.isClock()
                            || (Clue.identifies(c.name()) && c.partsRepeatedTimes())
                            || (c.says(Clue.CHANNEL) && c.crosses()))
        ? tried
        : shape;
  }

  private static boolean isLongForm(Shape shape) {
    return shape.has(Part.TIME) || shape.has(Part.CHANNEL) || shape.isCut();
  }

  private boolean hasIdCandidate(int[] open) {
    return open.length > 0 && shape.free.length > 1 && !isNamedAsValue(open[0]);
  }

  private Shape leadingIds(int[] open) {
    if (!hasIdCandidate(open) || (table.isDeclared() && !table.hasWords(open[0]))) {
      return shape;
    }
    int column = open[0];
    Table.Profile profile = table.profile(column);
    if (namesChannelsOfOneRecording(column)) {
      return shape.with(Part.CHANNEL, "it names the model's channels", column);
    }
    boolean longForm = isLongForm(shape);
    boolean bags = false;
    if (given == DataKind.BAGS || (given == null && fitsBagsOfModel())) {
      if (profile.fractions() > 0 && !profile.isText()) {
        if (layout.has(Part.GROUP)) {
          return shape;
        }
        throw Errors.refusal(
            columns.describe(column) + " does not hold bag ids", "name them with --id-column");
      }
      bags = true;
    } else if ((shape.isCut() && table.hasDates(column))
        || (namesAnAxis(column)
            && Arrays.stream(open)
                .skip(1)
                .anyMatch(c -> repeatsAsIds(c) && mayTellSeriesApart(c)))) {
      return shape;
    } else if (given == null && !longForm && !profile.isText()) {
      BagEvidence weighed = BagEvidence.of(table, layout.column(Part.LABEL), column, shape.free[1]);
      if (weighed == BagEvidence.UNCLEAR && shape.model().isEmpty() && !shape.hasTimeSteps()) {
        throw ambiguous(Continuous.checkRowsAreSeries(shape), column);
      }
      bags =
          weighed == BagEvidence.BAGS
              || (weighed == BagEvidence.UNCLEAR && shape.expects(DataKind.BAGS));
    }
    // A recording may have no ids, and a first channel of whole numbers that change at every step.
    boolean seriesIds =
        longForm
            ? repeatsAsIds(column)
                && (!shape.isCut() || profile.runs() * Shape.TELLING <= profile.rows())
            : given == DataKind.SERIES
                && Clue.identifies(columns.name(column))
                && repeatsAsIds(column);
    return bags || seriesIds || table.hasWords(column) || columns.role(column) == Role.INSTANCE_ID
        ? shape.with(Part.ID, bags ? AS_BAGS : "it comes first, and holds no values", column)
        : shape;
  }

  /** In a melted recording the names are the model's channels, or share a label that changes. */
  private boolean namesChannelsOfOneRecording(int column) {
    if (!layout.has(Part.TIME)
        || layout.has(Part.CHANNEL)
        || shape.free.length != 2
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
    return shape
        .model()
        .filter(model -> table.profile(column).words().equals(Set.copyOf(model.names())))
        .isPresent();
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

  static InputException ambiguous(Shape shape, int column) {
    return Errors.refusal(
        "the rows may be series, or instances of bags with ids in "
            + shape.columns.describe(column),
        "use --kind bags or --kind series"
            + (shape.table.profile(column).isUnique()
                ? ", and --id-column " + shape.columns.reference(column) + " if series have ids"
                : ""));
  }

  private boolean fitsBagsOfModel() {
    return shape.expects(DataKind.BAGS)
        && (shape.free.length == shape.model().orElseThrow().dimension() + 1
            || shape.matchesModel());
  }
}
