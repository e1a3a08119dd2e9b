package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.Table.Profile;

/** Finds the columns whose cells are whole samples or channels: strings, or lists of numbers. */
final class CellFinder {
  /** A table of strings has a label, an id and the string. */
  private static final int STRING_COLUMNS = 3;

  private CellFinder() {}

  /** Lists stand where strings would. Each is a channel, or an instance. */
  static Shape lists(Shape start) {
    int[] all = start.table.isDeclared() ? new int[0] : ListCells.columnsOf(start);
    if (all.length == 0 || start.table.purpose() == Purpose.STEPS) {
      return all.length == 0 ? start : start.as(Form.WIDE);
    }
    int[] lists =
        Arrays.stream(all)
            .filter(c -> all.length == 1 || start.columns.role(c) != Role.TIME)
            .toArray();
    Shape shape =
        start
            .with(Part.LIST, "each cell holds several numbers", lists)
            .with(Part.RESERVED, "", all);
    for (int column : shape.layout.open()) {
      Facts facts = shape.facts(column);
      if (shape.has(Part.ID)
          && !shape.has(Part.CHANNEL)
          && !shape.wants(DataKind.BAGS)
          && facts.says(Clue.CHANNEL)
          && facts.crosses()) {
        shape = shape.with(Part.CHANNEL, "every id has the same names", column);
      }
    }
    shape = rest(LabelFinder.find(shape));
    return shape.as(formOfLists(shape));
  }

  private static Form formOfLists(Shape shape) {
    Layout layout = shape.layout;
    Columns columns = shape.columns;
    if (layout.has(Part.ID) && layout.has(Part.CHANNEL)) {
      return Form.CHANNEL_ROWS;
    }
    if (layout.has(Part.ID)
        && (shape.wants(DataKind.BAGS)
            || (layout.hasBagName() && shape.options.kind().isEmpty()))) {
      return Form.BAGS;
    }
    if (shape.idsRepeat()) {
      throw Errors.refusal(
          "the ids in " + columns.describe(layout.column(Part.ID)) + " repeat",
          "use --kind bags if each list is an instance, --channel-column if it is a channel, or --group-column "
              + columns.reference(layout.column(Part.ID))
              + " if it is a series");
    }
    return Form.WIDE;
  }

  static Shape strings(Shape start) {
    boolean steps =
        start.table.isDeclared()
            || start.has(Part.TIME)
            || start.has(Part.CHANNEL)
            || start.isCut()
            || start.matchesModel();
    int column =
        start.has(Part.SEQUENCE)
            ? start.layout.column(Part.SEQUENCE)
            : steps ? Columns.NONE : sequenceColumn(start);
    if (column == Columns.NONE) {
      if (start.options.kind().orElse(null) == DataKind.STRINGS) {
        throw new InputException("no column is left for strings");
      }
      return start;
    }
    String why =
        start.columns.role(column) == Role.SEQUENCE
            ? Layout.BY_NAME
            : "the last text that is no label";
    Shape shape = start.has(Part.SEQUENCE) ? start : start.with(Part.SEQUENCE, why, column);
    shape = rest(LabelFinder.find(shape)).as(Form.STRINGS);
    return shape.options.kind().isEmpty()
            && shape.model().isEmpty()
            && ListCells.isList(shape.table.rows().get(0).text(column))
        ? shape.warning(
            shape.columns.describe(column)
                + " is read as strings; if its numbers are values, use --kind series")
        : shape;
  }

  private static int sequenceColumn(Shape shape) {
    Table table = shape.table;
    Layout layout = shape.layout;
    Columns columns = shape.columns;
    int[] free = shape.free;
    if (free.length == 0 || shape.options.kind().orElse(DataKind.STRINGS) != DataKind.STRINGS) {
      return Columns.NONE;
    }
    boolean narrow = free.length <= STRING_COLUMNS;
    boolean wanted =
        shape.options.kind().isPresent() || (narrow && shape.expects(DataKind.STRINGS));
    int[] named = layout.named(Role.SEQUENCE);
    if (named.length == 1
        && (wanted
            || free.length == 1
            || (table.profile(named[0]).isText() && !columns.isNumbered(free[free.length / 2])))) {
      return named[0];
    }
    int[] molecules =
        Arrays.stream(free)
            .filter(
                c ->
                    columns.areNamed()
                        && table.profile(c).isText()
                        && columns.name(c).matches("(?i).*smiles"))
            .toArray();
    if (molecules.length == 1
        && Targets.areWanted(shape.options)
        && !columns.isNumbered(free[free.length / 2])) {
      return molecules[0];
    }
    // A name for the channel or the time of each row stands beside a number, not beside a string.
    boolean repeats =
        layout.has(Part.ID) && !table.profile(layout.column(Part.ID)).isMostlyUnique();
    if (!wanted
        && (!narrow
            || ((repeats || layout.named(Role.TIME).length > 0)
                && Arrays.stream(free).anyMatch(c -> table.profile(c).fractions() > 0)))) {
      return Columns.NONE;
    }
    int end = free[free.length - 1];
    Profile last = table.profile(end);
    boolean targets = Targets.areWanted(shape.options) && !last.isText();
    if (free.length == 1 || !(targets || last.looksLikeLabels())) {
      return wanted || table.hasWords(end) ? end : Columns.NONE;
    }
    Profile before = table.profile(free[free.length - 2]);
    if (before.isText()
        && before.isMostlyUnique()
        && before.letters() > last.letters()
        && (targets || before.distinct() > last.distinct())) {
      return free[free.length - 2];
    }
    boolean valuesBeforeLabel =
        before.texts() == 0
            && (free.length > 2 || layout.has(Part.LABEL) || !before.looksLikeLabels());
    return wanted || (table.hasWords(end) && !valuesBeforeLabel) ? end : Columns.NONE;
  }

  private static Shape rest(Shape shape) {
    int[] free = shape.free;
    if (free.length == 1 && !shape.has(Part.ID) && shape.table.profile(free[0]).isMostlyUnique()) {
      return shape.with(Part.ID, "the one column left, whose cells differ", free[0]);
    }
    if (free.length > 0 && !shape.columns.areNamed()) {
      throw Errors.refusal(
          "strings need one column, but " + shape.columns.describe(free[0]) + " is left over",
          "use --ignore-columns "
              + shape.columns.reference(free[0])
              + ", or quote strings that hold the separator");
    }
    return shape.with(Part.LEFT_OUT, "the samples are whole in other cells", free);
  }
}
