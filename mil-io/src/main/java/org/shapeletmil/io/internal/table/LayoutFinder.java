package org.shapeletmil.io.internal.table;

import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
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

  LayoutFinder(Table table, Layout layout, ReadOptions options) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    columns = table.columns();
  }

  /** Completes the layout and returns the kind of sample that the table holds. */
  DataKind find() {
    skipEmptyColumns();
    if (columns.areNamed()) {
      assignByName();
      takeIndex();
    }
    int sequence = sequenceColumn();
    if (sequence != Columns.NONE) {
      layout.assign(Part.SEQUENCE, sequence);
    }
    if (!layout.has(Part.LABEL) && !options.noLabels() && layout.open().length > 0) {
      new LabelFinder(table, layout, options).find();
    }
    if (layout.has(Part.SEQUENCE)) {
      finishStrings();
      return DataKind.STRINGS;
    }
    if (options.kind().orElse(null) == DataKind.STRINGS) {
      throw new InputException("no column is left for strings");
    }
    DataKind kind = new KindFinder(table, layout, options).find();
    boolean namesMatchModel = layout.open().length < layout.free().length;
    if (namesMatchModel) {
      layout.skip(layout.open());
    }
    return kind;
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
    layout.assignNamed(Part.ID, Role.BAG);
    layout.assignNamed(Part.ID, Role.ID);
    for (Role role : List.of(Role.LABEL, Role.INSTANCE_LABEL, Role.BAG, Role.ID)) {
      layout.skip(layout.named(role));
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
    if (!narrow && !wanted) {
      return Columns.NONE;
    }
    int end = free[free.length - 1];
    Profile last = table.profile(end);
    if (free.length == 1 || !last.looksLikeLabels()) {
      return wanted || last.isText() ? end : Columns.NONE;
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
    return wanted || (last.isText() && !valuesBeforeLabel) ? end : Columns.NONE;
  }

  private void finishStrings() {
    int[] free = layout.free();
    if (free.length == 1 && !layout.has(Part.ID) && table.profile(free[0]).isMostlyUnique()) {
      layout.assign(Part.ID, free[0]);
    } else if (free.length > 0 && !columns.areNamed()) {
      throw new InputException(
          "strings need one column, but "
              + columns.describe(free[0])
              + " is left over; use --ignore-columns, or quote strings that hold the separator");
    }
    layout.skip(layout.free());
  }
}
