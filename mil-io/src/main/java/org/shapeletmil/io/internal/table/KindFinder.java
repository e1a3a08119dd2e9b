package org.shapeletmil.io.internal.table;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Tells bags from series in a table of numbers whose labels are known, and finds its ids. */
final class KindFinder {
  /** A column that rises by one this often does not do so by chance. */
  private static final int TELLING_STEPS = 12;

  private final Table table;
  private final Columns columns;
  private final Layout layout;
  private final @Nullable DataKind given;
  private final @Nullable Schema model;
  private final boolean timeGiven;

  KindFinder(Table table, Layout layout, ReadOptions options) {
    this.table = table;
    this.layout = layout;
    columns = table.columns();
    given = options.kind().orElse(null);
    model = options.expectedSchema().orElse(null);
    timeGiven = options.timeColumn().isPresent();
  }

  DataKind find() {
    if (given != DataKind.BAGS && !hasBagName()) {
      layout.assignNamed(Part.TIME, Role.TIME);
    }
    boolean bagIds = !layout.has(Part.ID) && findIds();
    if (layout.has(Part.ID)) {
      layout.skip(layout.named(Role.INSTANCE_ID));
    }
    if (layout.has(Part.TIME)) {
      checkLongForm();
      return DataKind.SERIES;
    }
    if (!layout.has(Part.ID)) {
      return DataKind.SERIES;
    }
    int id = layout.column(Part.ID);
    boolean repeats = !table.profile(id).isUnique();
    boolean oneValue = layout.free().length == 1;
    if (given == DataKind.SERIES && repeats && !oneValue) {
      throw new InputException(
          "the ids in "
              + columns.describe(id)
              + " repeat; use --time-column for series in long form, or --ignore-columns for one series a row");
    }
    if (given != null) {
      return given;
    }
    if (bagIds || hasBagName() || isExpected(DataKind.BAGS) || (repeats && !oneValue)) {
      checkNoCounter(id);
      return DataKind.BAGS;
    }
    if (repeats && !isExpected(DataKind.SERIES)) {
      throw ambiguous(id);
    }
    return DataKind.SERIES;
  }

  /** Takes the first open column as ids if it holds any, and returns whether they mean bags. */
  private boolean findIds() {
    int[] open = layout.open();
    if (open.length == 0 || layout.free().length < 2 || isNamedAsValue(open[0])) {
      if (given == DataKind.BAGS || (given == null && isExpected(DataKind.BAGS))) {
        throw new InputException(
            "bags need a column of ids and a feature; name the ids with --id-column");
      }
      return false;
    }
    int column = open[0];
    Table.Profile profile = table.profile(column);
    boolean bags = false;
    if (given == DataKind.BAGS || (given == null && fitsBagsOfModel())) {
      if (profile.fractions() > 0 && !profile.isText()) {
        throw new InputException(
            columns.describe(column) + " does not hold bag ids; name them with --id-column");
      }
      bags = true;
    } else if (given == null && !layout.has(Part.TIME) && !profile.isText()) {
      BagEvidence evidence =
          BagEvidence.of(table, layout.column(Part.LABEL), column, layout.free()[1]);
      if (evidence == BagEvidence.UNCLEAR && model == null) {
        throw ambiguous(column);
      }
      bags =
          evidence == BagEvidence.BAGS
              || (evidence == BagEvidence.UNCLEAR && isExpected(DataKind.BAGS));
    }
    boolean seriesIds =
        layout.has(Part.TIME) && profile.isWhole() && 2 * profile.distinct() <= profile.rows();
    if (bags || seriesIds || profile.isText() || columns.role(column) == Role.INSTANCE_ID) {
      layout.assign(Part.ID, column);
    }
    return bags;
  }

  /** A name such as x1 says nothing where the labels have such a name too. */
  private boolean isNamedAsValue(int column) {
    return columns.isNumbered(column)
        && !(layout.has(Part.LABEL) && columns.isNumbered(layout.column(Part.LABEL)));
  }

  /** A first feature that counts the rows of each id is a time or an instance's number. */
  private void checkNoCounter(int id) {
    int[] free = layout.free();
    if (model != null || hasBagName() || free.length < 2) {
      return;
    }
    List<Row> rows = table.rows();
    int steps = 0;
    for (int r = 1; r < rows.size(); r++) {
      if (rows.get(r).text(id).equals(rows.get(r - 1).text(id))) {
        if (rows.get(r).value(free[0]) != rows.get(r - 1).value(free[0]) + 1) {
          return;
        }
        steps++;
      }
    }
    if (steps >= TELLING_STEPS) {
      throw new InputException(
          columns.describe(free[0])
              + " counts the rows of each id; use --time-column for series in long form,"
              + " --ignore-columns to leave it out, or --kind bags to keep it as a feature");
    }
  }

  private void checkLongForm() {
    String time = columns.describe(layout.column(Part.TIME));
    if (!layout.has(Part.ID)) {
      throw new InputException(
          time
              + " holds times, but no column holds ids; use --id-column for series in long form, or"
              + " --ignore-columns for one series a row");
    }
    if (!timeGiven
        && table.profile(layout.column(Part.ID)).isUnique()
        && !table.profile(layout.column(Part.TIME)).words().equals(Set.of("1"))) {
      throw new InputException(
          time
              + " holds times, but no id repeats; use --ignore-columns for one series a row, or"
              + " --time-column for series in long form");
    }
  }

  private InputException ambiguous(int column) {
    return new InputException(
        "the rows may be series, or instances of bags with ids in "
            + columns.describe(column)
            + "; use --kind bags or --kind series"
            + (table.profile(column).isUnique() ? ", and --id-column if series have ids" : ""));
  }

  private boolean fitsBagsOfModel() {
    int free = layout.free().length;
    return model != null
        && model.kind() == DataKind.BAGS
        && (free == model.dimension() + 1 || layout.open().length < free);
  }

  private boolean hasBagName() {
    return layout.has(Part.ID) && columns.role(layout.column(Part.ID)) == Role.BAG;
  }

  private boolean isExpected(DataKind kind) {
    return model != null && model.kind() == kind;
  }
}
