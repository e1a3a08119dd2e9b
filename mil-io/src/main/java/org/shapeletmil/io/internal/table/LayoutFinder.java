package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.Table.Profile;

/** Gives each column its role: from the options, then from its name, then from its content. */
final class LayoutFinder {
  /** A table of strings has a label, an id and the string. */
  private static final int STRING_COLUMNS = 3;

  private final Table table;
  private final Columns columns;
  private final ReadOptions options;
  private final Layout layout;
  private final Evidence evidence;
  private final Consumer<String> warn;
  private int[] lists = {};

  LayoutFinder(Table table, Layout layout, ReadOptions options, Keep keep, Consumer<String> warn) {
    this.warn = warn;
    evidence = new Evidence(table, layout, options, keep.columns(), warn);
    this.table = table;
    this.layout = layout;
    this.options = options;
    columns = table.columns();
  }

  /** Completes the layout and returns what the rows are. */
  Form find() {
    if (!table.isDeclared()) {
      skipEmptyColumns();
      if (columns.areNamed()) {
        assignByName();
        takeIndex();
      }
      lists = ListCells.columnsOf(shape());
      if (lists.length > 0) {
        return ofLists();
      }
    }
    if (Continuous.isOneForModel(shape())) {
      return options.window().isPresent() ? Form.RECORDINGS : Form.LONG;
    }
    int sequence =
        table.isDeclared()
                || layout.has(Part.TIME)
                || layout.has(Part.CHANNEL)
                || options.window().isPresent()
            ? Columns.NONE
            : sequenceColumn();
    if (sequence != Columns.NONE) {
      layout.assign(Part.SEQUENCE, sequence);
      findLabels();
      finishStrings();
      if (options.kind().isEmpty()
          && options.expectedSchema().isEmpty()
          && ListCells.isList(table.rows().get(0).text(sequence))) {
        warn.accept(
            columns.describe(sequence)
                + " is read as strings; if its numbers are values, use --kind series");
      }
      return Form.STRINGS;
    }
    if (options.kind().orElse(null) == DataKind.STRINGS) {
      throw new InputException("no column is left for strings");
    }
    evidence.weighBookkeeping();
    findLabels();
    Form form = new KindFinder(table, layout, options, evidence, warn).find();
    if (layout.matchesModel() && !table.isDeclared()) {
      layout.skip(layout.open());
    }
    return form;
  }

  /** Returns where the values are, once the layout is complete. */
  Values values() {
    return new Values(table, layout, lists.length > 0 ? lists : layout.free(), lists.length > 0);
  }

  private Shape shape() {
    return new Shape(table, layout, options);
  }

  private void findLabels() {
    if (!layout.has(Part.LABEL)
        && !options.noLabels()
        && layout.open().length > 0
        && !table.isDeclared()) {
      new LabelFinder(table, layout, options).find();
    }
  }

  /** Lists stand where strings would. Each is a channel, or an instance. */
  private Form ofLists() {
    int[] all = lists;
    lists =
        Arrays.stream(all).filter(c -> all.length == 1 || columns.role(c) != Role.TIME).toArray();
    layout.assign(Part.SEQUENCE, all[0]);
    layout.reserve(all);
    for (int column : layout.open()) {
      Facts facts = new Facts(shape(), column);
      if (layout.has(Part.ID)
          && !layout.has(Part.CHANNEL)
          && !shape().wants(DataKind.BAGS)
          && facts.says(Clue.CHANNEL)
          && facts.crosses()) {
        layout.assign(Part.CHANNEL, column);
      }
    }
    findLabels();
    finishStrings();
    Shape shape = shape();
    if (layout.has(Part.ID) && layout.has(Part.CHANNEL)) {
      return Form.CHANNEL_ROWS;
    }
    if (layout.has(Part.ID)
        && (shape.wants(DataKind.BAGS) || (layout.hasBagName() && options.kind().isEmpty()))) {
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

  /** Spreadsheets have margins and spacer columns. */
  private void skipEmptyColumns() {
    for (int column : layout.free()) {
      if (columns.name(column).isEmpty() && table.isEmpty(column)) {
        layout.skip(column);
      } else if (!columns.areNamed()) {
        return;
      }
    }
  }

  private void assignByName() {
    if (!options.noLabels()) {
      layout.assignNamed(Part.LABEL, Role.LABEL);
      layout.assignNamed(Part.LABEL, Role.INSTANCE_LABEL);
    }
    layout.assignNamed(Part.WEIGHT, Role.WEIGHT);
    layout.assignNamed(Part.GROUP, Role.GROUP);
    layout.assignNamed(Part.ID, Role.BAG);
    takeNamesOfChannels();
    layout.assignNamed(Part.ID, Role.ID);
    for (Role role : List.of(Role.LABEL, Role.INSTANCE_LABEL, Role.BAG, Role.ID)) {
      layout.skip(layout.named(role));
    }
  }

  /** Reshaped data frames call their channels "name", which elsewhere means the ids. */
  private void takeNamesOfChannels() {
    int[] named = layout.named(Role.ID);
    if (layout.has(Part.CHANNEL)
        || layout.hasBagName()
        || shape().wants(DataKind.BAGS)
        || named.length != (layout.has(Part.ID) ? 1 : 2)) {
      return;
    }
    for (int column : named) {
      if (columns.name(column).equalsIgnoreCase("name")) {
        Arrays.stream(named).filter(c -> c != column).forEach(c -> layout.assign(Part.ID, c));
        Facts names = new Facts(shape(), column);
        if (names.crosses()
            && (names.isOnceInEach() ? layout.hasTimeSteps() : names.partsRepeatedTimes())) {
          layout.assign(Part.CHANNEL, column);
        }
        return;
      }
    }
  }

  /** Data frames write their row numbers or row names first, mostly under an empty name. */
  private void takeIndex() {
    int[] open = layout.open();
    if (open.length > 0
        && open[0] == 0
        && columns.name(0).matches("|Unnamed: 0|index|#")
        && table.profile(0).isUnique()) {
      if (layout.has(Part.ID) || table.profile(0).isWhole()) {
        layout.skip(0);
      } else {
        layout.assign(Part.ID, 0);
      }
    }
  }

  private int sequenceColumn() {
    int[] free = layout.free();
    if (free.length == 0 || options.kind().orElse(DataKind.STRINGS) != DataKind.STRINGS) {
      return Columns.NONE;
    }
    boolean narrow = free.length <= STRING_COLUMNS;
    boolean wanted =
        options.kind().isPresent()
            || (narrow
                && options.expectedSchema().map(Schema::kind).orElse(null) == DataKind.STRINGS);
    int[] named = layout.named(Role.SEQUENCE);
    if (named.length == 1
        && (wanted
            || free.length == 1
            || (table.profile(named[0]).isText() && !columns.isNumbered(free[free.length / 2])))) {
      return named[0];
    }
    // A name for the channel or the time of each row stands beside a number, not beside a string.
    if ((!narrow
            || (layout.has(Part.ID)
                && !table.profile(layout.column(Part.ID)).isMostlyUnique()
                && Arrays.stream(free).anyMatch(c -> table.profile(c).fractions() > 0)))
        && !wanted) {
      return Columns.NONE;
    }
    int end = free[free.length - 1];
    Profile last = table.profile(end);
    if (free.length == 1 || !last.looksLikeLabels()) {
      return wanted || table.hasWords(end) ? end : Columns.NONE;
    }
    Profile before = table.profile(free[free.length - 2]);
    if (before.isText()
        && before.isMostlyUnique()
        && before.letters() > last.letters()
        && before.distinct() > last.distinct()) {
      return free[free.length - 2];
    }
    boolean valuesBeforeLabel =
        before.texts() == 0
            && (free.length > 2 || layout.has(Part.LABEL) || !before.looksLikeLabels());
    return wanted || (table.hasWords(end) && !valuesBeforeLabel) ? end : Columns.NONE;
  }

  private void finishStrings() {
    int[] free = layout.free();
    if (free.length == 1 && !layout.has(Part.ID) && table.profile(free[0]).isMostlyUnique()) {
      layout.assign(Part.ID, free[0]);
    } else if (free.length > 0 && !columns.areNamed()) {
      throw Errors.refusal(
          "strings need one column, but " + columns.describe(free[0]) + " is left over",
          "use --ignore-columns "
              + columns.reference(free[0])
              + ", or quote strings that hold the separator");
    }
    layout.skip(layout.free());
  }
}
