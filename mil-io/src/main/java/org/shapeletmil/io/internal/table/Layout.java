package org.shapeletmil.io.internal.table;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;

/** The roles that a table's columns have been given so far. The rest hold values. */
final class Layout {
  private static final int REPORTED_SKIPS = 3;

  private final Columns columns;
  private final Set<String> modelNames;
  private final BitSet taken = new BitSet();
  private final Map<Part, Integer> parts = new EnumMap<>(Part.class);
  private final List<Integer> skipped = new ArrayList<>();

  /** A role that at most one column has. */
  enum Part {
    LABEL,
    ID,
    TIME,
    WEIGHT,
    SEQUENCE;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Starts from the roles that the user gave. */
  Layout(Columns columns, ReadOptions options) {
    this.columns = columns;
    modelNames = Set.copyOf(options.expectedSchema().map(Schema::names).orElse(List.of()));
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

  /** Gives a part that is still open to the one column whose name has a role, if there is one. */
  void assignNamed(Part part, Role role) {
    int[] named = has(part) ? new int[0] : named(role);
    if (named.length > 1) {
      throw new InputException(
          "both "
              + columns.describe(named[0])
              + " and "
              + columns.describe(named[1])
              + " could hold the "
              + part.word()
              + "s; choose with --"
              + part.word()
              + "-column");
    }
    if (named.length == 1) {
      assign(part, named[0]);
    }
  }

  /** Leaves out columns that the user did not ask to ignore. */
  void skip(int... unused) {
    for (int column : unused) {
      skipped.add(column);
      taken.set(column);
    }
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
    return IntStream.range(0, width).filter(column -> !taken.get(column)).toArray();
  }

  /** Returns the free columns that the model does not know by name as features. */
  int[] open() {
    return Arrays.stream(free()).filter(c -> !modelNames.contains(columns.name(c))).toArray();
  }

  /** Returns the open columns whose name has a role. */
  int[] named(Role role) {
    return Arrays.stream(open()).filter(c -> columns.role(c) == role).toArray();
  }

  void report(DataSource source) {
    parts.forEach((part, column) -> source.note(part.word() + "s in " + columns.describe(column)));
    Iterables.limit(skipped, REPORTED_SKIPS)
        .forEach(c -> source.note(columns.describe(c) + " left out"));
    if (skipped.size() > REPORTED_SKIPS) {
      source.note((skipped.size() - REPORTED_SKIPS) + " more left out");
    }
  }
}
