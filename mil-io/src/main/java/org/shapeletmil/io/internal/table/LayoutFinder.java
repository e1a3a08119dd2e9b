package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Gives each column its role: from the options, then from its name, then from its content. */
final class LayoutFinder {
  private final Table table;
  private final Columns columns;
  private final ReadOptions options;
  private final Layout layout;
  private final Set<String> modelNames;

  LayoutFinder(Table table, Layout layout, ReadOptions options) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    columns = table.columns();
    modelNames = Set.copyOf(options.expectedSchema().map(Schema::names).orElse(List.of()));
  }

  /** Completes the layout and returns the kind of sample that the table holds. */
  DataKind find() {
    skipEmptyColumns();
    if (columns.areNamed()) {
      assignByName();
    }
    int sequence = sequenceColumn();
    if (sequence != Columns.NONE) {
      layout.assign(Part.SEQUENCE, sequence);
    }
    if (!layout.has(Part.LABEL) && !options.noLabels() && open().length > 0) {
      new LabelFinder(table, layout, options, open()).find();
    }
    DataKind kind = layout.has(Part.SEQUENCE) ? finishStrings() : bagsOrSeries();
    if (layout.free().length > open().length) {
      Arrays.stream(open()).forEach(layout::skip);
    }
    return kind;
  }

  /** Returns the free columns that the model does not know as features. */
  private int[] open() {
    int[] free = layout.free();
    return modelNames.isEmpty()
        ? free
        : Arrays.stream(free).filter(c -> !modelNames.contains(columns.name(c))).toArray();
  }

  /** Spreadsheets have margins, and data frames write their row numbers under an empty name. */
  private void skipEmptyColumns() {
    boolean margin = true;
    for (int column : layout.free()) {
      boolean unnamed = columns.name(column).isEmpty() && (margin || columns.areNamed());
      if (unnamed && table.profile(column).isEmpty()) {
        layout.skip(column);
      } else {
        margin = false;
      }
    }
  }

  private void assignByName() {
    boolean givenLabel = layout.has(Part.LABEL);
    if (!givenLabel && !options.noLabels()) {
      takeOnly(Role.LABEL, Part.LABEL, "--label-column");
      takeOnly(Role.INSTANCE_LABEL, Part.LABEL, "--label-column");
    }
    takeOnly(Role.WEIGHT, Part.WEIGHT, "--weight-column");
    takeOnly(Role.BAG, Part.ID, "--id-column");
    takeOnly(Role.ID, Part.ID, "--id-column");
    for (Role role : List.of(Role.LABEL, Role.INSTANCE_LABEL, Role.BAG, Role.ID)) {
      Arrays.stream(named(role)).forEach(layout::skip);
    }
    int[] open = open();
    if (open.length > 1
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

  private void takeOnly(Role role, Part part, String flag) {
    int[] named = layout.has(part) ? new int[0] : named(role);
    if (named.length > 1) {
      throw new InputException(
          "both "
              + columns.describe(named[0])
              + " and "
              + columns.describe(named[1])
              + " could hold the "
              + part.name().toLowerCase(Locale.ROOT)
              + "s; choose with "
              + flag);
    }
    if (named.length == 1) {
      layout.assign(part, named[0]);
    }
  }

  private int[] named(Role role) {
    return columns.areNamed()
        ? Arrays.stream(open()).filter(c -> Role.of(columns.name(c)) == role).toArray()
        : new int[0];
  }

  private int sequenceColumn() {
    int[] free = layout.free();
    if (free.length == 0 || options.kind().orElse(DataKind.STRINGS) != DataKind.STRINGS) {
      return Columns.NONE;
    }
    boolean wanted =
        options.kind().isPresent() || (isExpected(DataKind.STRINGS) && free.length <= 3);
    int[] named = named(Role.SEQUENCE);
    if (named.length == 1
        && (wanted || free.length == 1 || (free.length <= 8 && table.profile(named[0]).isText()))) {
      return named[0];
    }
    if (free.length > 3 && !wanted) {
      return Columns.NONE;
    }
    Table.Profile first = table.profile(free[0]);
    Table.Profile last = table.profile(free[free.length - 1]);
    if (free.length == 2
        && !layout.has(Part.LABEL)
        && first.isText()
        && last.looksLikeLabels()
        && first.distinct() > 2 * last.distinct()) {
      return free[0];
    }
    boolean valuesBeforeLabel =
        last.looksLikeLabels()
            && (free.length == 3
                ? !table.profile(free[1]).isText()
                : first.fractions() > 0 && !first.looksLikeLabels());
    return wanted || (last.isText() && !valuesBeforeLabel) ? free[free.length - 1] : Columns.NONE;
  }

  private DataKind finishStrings() {
    int[] free = layout.free();
    if (free.length == 1 && !layout.has(Part.ID)) {
      layout.assign(Part.ID, free[0]);
    } else if (free.length > 0 && !columns.areNamed()) {
      throw new InputException(
          "strings need one column, but "
              + columns.describe(free[0])
              + " is left over; use --ignore-columns, or quote strings that hold the separator");
    }
    Arrays.stream(layout.free()).forEach(layout::skip);
    return DataKind.STRINGS;
  }

  private DataKind bagsOrSeries() {
    DataKind given = options.kind().orElse(null);
    int[] times =
        given == DataKind.BAGS || layout.has(Part.TIME) || hasBagName()
            ? new int[0]
            : named(Role.TIME);
    if (times.length > 0) {
      takeOnly(Role.TIME, Part.TIME, "--time-column");
    }
    boolean bags = !layout.has(Part.ID) && findId(given);
    if (layout.has(Part.ID)) {
      Arrays.stream(named(Role.INSTANCE_ID)).forEach(layout::skip);
    }
    if (layout.has(Part.TIME)) {
      checkLongForm();
      return DataKind.SERIES;
    }
    if (!layout.has(Part.ID)) {
      return DataKind.SERIES;
    }
    boolean repeats = !table.profile(layout.column(Part.ID)).isUnique();
    if (given == DataKind.SERIES && repeats && layout.free().length > 1) {
      throw new InputException(
          "the ids in "
              + columns.describe(layout.column(Part.ID))
              + " repeat; use --time-column for series in long form, or --ignore-columns for one series a row");
    }
    if (given != null) {
      return given;
    }
    if (repeats
        && layout.free().length == 1
        && !hasBagName()
        && !bags
        && !isExpected(DataKind.BAGS)) {
      if (isExpected(DataKind.SERIES)) {
        return DataKind.SERIES;
      }
      throw BagEvidence.ambiguous(columns, layout.column(Part.ID));
    }
    return bags || repeats || hasBagName() || isExpected(DataKind.BAGS)
        ? DataKind.BAGS
        : DataKind.SERIES;
  }

  private void checkLongForm() {
    String time = columns.describe(layout.column(Part.TIME));
    if (!layout.has(Part.ID)) {
      throw new InputException(
          time
              + " holds times, but no column holds ids; use --id-column for series in long form, or"
              + " --ignore-columns for one series a row");
    }
    if (options.timeColumn().isEmpty()
        && table.profile(layout.column(Part.ID)).isUnique()
        && !table.profile(layout.column(Part.TIME)).words().equals(Set.of("1"))) {
      throw new InputException(
          time
              + " holds times, but no id repeats; use --ignore-columns for one series a row, or"
              + " --time-column for series in long form");
    }
  }

  /** Takes the first open column as ids if it holds any, and returns whether they mean bags. */
  private boolean findId(@Nullable DataKind given) {
    int[] open = open();
    if (open.length == 0
        || layout.free().length < 2
        || (columns.isNumbered(open[0])
            && !columns.isNumbered(
                layout.column(Part.LABEL) < 0 ? columns.width() : layout.column(Part.LABEL)))) {
      if (given == DataKind.BAGS || (given == null && isExpected(DataKind.BAGS))) {
        throw new InputException(
            "bags need a column of ids and a feature; name the ids with --id-column");
      }
      return false;
    }
    int column = open[0];
    Table.Profile profile = table.profile(column);
    boolean bags = false;
    if (given == DataKind.BAGS || (given == null && fitsExpectedBags())) {
      if (profile.fractions() > 0 && !profile.isText()) {
        throw new InputException(
            columns.describe(column) + " does not hold bag ids; name them with --id-column");
      }
      bags = true;
    } else if (given == null && !layout.has(Part.TIME) && !profile.isText()) {
      BagEvidence evidence =
          BagEvidence.of(table, layout.column(Part.LABEL), column, layout.free()[1]);
      if (evidence == BagEvidence.UNCLEAR && !isExpected(DataKind.SERIES)) {
        throw BagEvidence.ambiguous(columns, column);
      }
      bags = evidence == BagEvidence.BAGS;
    }
    if (bags
        || profile.isText()
        || (layout.has(Part.TIME)
            && profile.isWhole()
            && table.profile(column).runs() < profile.rows())
        || Role.of(columns.name(column)) == Role.INSTANCE_ID) {
      layout.assign(Part.ID, column);
    }
    return bags;
  }

  private boolean fitsExpectedBags() {
    return isExpected(DataKind.BAGS)
        && (layout.free().length == options.expectedSchema().orElseThrow().dimension() + 1
            || open().length < layout.free().length);
  }

  private boolean hasBagName() {
    return layout.has(Part.ID) && Role.of(columns.name(layout.column(Part.ID))) == Role.BAG;
  }

  private boolean isExpected(DataKind kind) {
    return options.expectedSchema().map(Schema::kind).orElse(null) == kind;
  }
}
