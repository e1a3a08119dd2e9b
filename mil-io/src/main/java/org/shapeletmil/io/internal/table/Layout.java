package org.shapeletmil.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;

/** The roles that a table's columns have been given so far. The rest hold values. */
final class Layout {
  private final Columns columns;
  private final BitSet taken = new BitSet();
  private final Map<Part, Integer> parts = new EnumMap<>(Part.class);
  private final List<Integer> skipped = new ArrayList<>();

  /** A role that at most one column has. */
  enum Part {
    LABEL,
    ID,
    TIME,
    WEIGHT,
    SEQUENCE
  }

  /** Starts from the roles that the user gave. */
  Layout(Columns columns, ReadOptions options) {
    this.columns = columns;
    options.ignoredColumns().forEach(column -> taken.set(columns.find(column)));
    options.labelColumn().ifPresent(column -> assign(Part.LABEL, columns.find(column)));
    options.idColumn().ifPresent(column -> assign(Part.ID, columns.find(column)));
    options.timeColumn().ifPresent(column -> assign(Part.TIME, columns.find(column)));
    options.weightColumn().ifPresent(column -> assign(Part.WEIGHT, columns.find(column)));
  }

  void assign(Part part, int column) {
    if (taken.get(column)) {
      throw new InputException(columns.describe(column) + " is given two roles");
    }
    parts.put(part, column);
    taken.set(column);
  }

  /** Leaves out a column that the user did not ask to ignore. */
  void skip(int column) {
    skipped.add(column);
    taken.set(column);
  }

  boolean has(Part part) {
    return parts.containsKey(part);
  }

  int column(Part part) {
    return parts.getOrDefault(part, Columns.NONE);
  }

  /** Returns the columns without a role. */
  int[] free() {
    return free(columns.width());
  }

  /** Returns the columns without a role in a row of some width. */
  int[] free(int width) {
    int[] free = new int[width];
    int count = 0;
    for (int column = taken.nextClearBit(0);
        column < width;
        column = taken.nextClearBit(column + 1)) {
      free[count++] = column;
    }
    return Arrays.copyOf(free, count);
  }

  void report(DataSource source) {
    parts.forEach(
        (part, column) ->
            source.note(part.name().toLowerCase(Locale.ROOT) + "s in " + columns.describe(column)));
    skipped.stream()
        .limit(3)
        .forEach(column -> source.note(columns.describe(column) + " left out"));
    if (skipped.size() > 3) {
      source.note((skipped.size() - 3) + " more left out");
    }
  }
}
