package org.shapeletmil.io.internal.table;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.table.Layout.Part;

/** How a table's rows fall into samples under the roles given so far. */
final class Shape {
  /** This many rows or steps do not fall into a pattern by chance. */
  static final int TELLING = 12;

  final Table table;
  final Layout layout;
  final ReadOptions options;

  /** The columns without a role. */
  final int[] free;

  private final Supplier<List<List<Row>>> samples = Suppliers.memoize(this::splitByIds);
  private final Supplier<List<List<Row>>> tracks = Suppliers.memoize(this::splitSamples);
  private final Supplier<Boolean> numbered;
  private final Supplier<Integer> repeatedTime = Suppliers.memoize(this::findRepeatedTime);

  Shape(Table table, Layout layout, ReadOptions options) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    free = layout.free();
    numbered = Suppliers.memoize(layout::hasNumberedValues);
  }

  /** Returns the rows of each id; without ids, all rows as one. */
  List<List<Row>> samples() {
    return samples.get();
  }

  /** Returns the rows along which time would run: of one id, and of one channel or label. */
  List<List<Row>> tracks() {
    return tracks.get();
  }

  boolean has(Part part) {
    return layout.has(part);
  }

  boolean idsRepeat() {
    return has(Part.ID) && samples().size() < table.rows().size();
  }

  boolean isCut() {
    return options.window().isPresent();
  }

  /** Returns whether the user, or else the model, asks for a kind. */
  boolean wants(DataKind kind) {
    return options.kind().or(() -> options.expectedSchema().map(Schema::kind)).orElse(null) == kind;
  }

  /** Returns whether several rows may make one series. */
  boolean mayBeLong() {
    return isCut()
        || (idsRepeat()
            && !wants(DataKind.BAGS)
            && (!layout.hasBagName()
                || has(Part.TIME)
                || has(Part.CHANNEL)
                || wants(DataKind.SERIES)));
  }

  /** Returns the advice to read series as their rows stand, without some columns of times. */
  String fileOrderWithout(int... times) {
    return "--kind series --ignore-columns "
        + Arrays.stream(times).mapToObj(table.columns()::reference).collect(Collectors.joining(","))
        + (layout.isGiven(Part.TIME) ? " in place of --time-column" : "")
        + " if the rows are in order";
  }

  boolean hasNumberedValues() {
    return numbered.get();
  }

  /** Returns the column of times if one comes twice within an id, or {@link Columns#NONE}. */
  int repeatedTime() {
    return repeatedTime.get();
  }

  /** Returns the ids whose rows have more than one label. */
  List<List<Row>> mixedSamples() {
    return has(Part.LABEL)
        ? samples().stream().filter(rows -> labelsOf(rows).size() > 1).toList()
        : List.of();
  }

  /** Returns the classes among some rows. */
  List<String> labelsOf(List<Row> rows) {
    return Classes.of(
            rows.stream()
                .map(row -> table.label(row, layout.column(Part.LABEL)))
                .filter(Objects::nonNull)
                .toList())
        .labels();
  }

  /** Returns whether each label lasts for many rows, as in a recording. */
  boolean labelsLast(int rows) {
    return !has(Part.LABEL)
        || (long) table.profile(layout.column(Part.LABEL)).runs() * rows <= table.rows().size();
  }

  private List<List<Row>> splitByIds() {
    return Table.split(table.rows(), layout.ids());
  }

  private List<List<Row>> splitSamples() {
    if (has(Part.CHANNEL)) {
      return samples().stream()
          .flatMap(rows -> Table.split(rows, layout.column(Part.CHANNEL)).stream())
          .toList();
    }
    return isCut() && has(Part.LABEL)
        ? samples().stream().flatMap(rows -> runsOfLabels(rows).stream()).toList()
        : samples();
  }

  private List<List<Row>> runsOfLabels(List<Row> rows) {
    List<List<Row>> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= rows.size(); end++) {
      if (end == rows.size() || !rows.get(end).agrees(rows.get(start), layout.column(Part.LABEL))) {
        runs.add(rows.subList(start, end));
        start = end;
      }
    }
    return runs;
  }

  private int findRepeatedTime() {
    int time =
        has(Part.TIME)
            ? layout.column(Part.TIME)
            : Arrays.stream(free)
                .filter(
                    c -> !table.columns().isNumbered(c) && Clue.TIME.isIn(table.columns().name(c)))
                .findFirst()
                .orElse(Columns.NONE);
    return time != Columns.NONE
            && tracks().stream().anyMatch(rows -> Table.split(rows, time).size() < rows.size())
        ? time
        : Columns.NONE;
  }
}
