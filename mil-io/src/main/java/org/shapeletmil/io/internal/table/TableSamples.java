package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Groups;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Makes the samples of a table whose layout is known. It uses up the table's rows. */
final class TableSamples {
  /** One odd length among this many equal ones is a damaged row. */
  private static final int EQUAL_ROWS = 8;

  private final Table table;
  private final Layout layout;
  private final DataSource source;
  private final int[] valueColumns;

  TableSamples(Table table, Layout layout, DataSource source) {
    this.table = table;
    this.layout = layout;
    this.source = source;
    valueColumns = layout.free();
  }

  /**
   * Returns the samples.
   *
   * @param kindGiven whether the user named the kind, which confirms series of unusual shape
   */
  Dataset build(DataKind kind, boolean kindGiven) {
    if (kind == DataKind.STRINGS) {
      return strings();
    }
    if (valueColumns.length == 0) {
      throw new InputException("no column is left for values");
    }
    if (kind == DataKind.BAGS) {
      return bags();
    }
    boolean longForm =
        layout.has(Part.TIME)
            || (layout.has(Part.ID) && !table.profile(layout.column(Part.ID)).isUnique());
    if (!longForm && !kindGiven) {
      checkLengths();
    }
    return longForm ? longSeries() : wideSeries();
  }

  private Dataset strings() {
    Samples samples = new Samples();
    for (Row row : table.rows()) {
      checkWidth(row);
      samples.add(origin(row), () -> new Sequence(row.verbatim(layout.column(Part.SEQUENCE))));
    }
    return samples.build(List.of());
  }

  private Dataset bags() {
    Groups<Row> groups = group(DataKind.BAGS);
    return groups.build(
        rows -> {
          double[][] instances = new double[rows.size()][];
          Arrays.setAll(instances, i -> values(rows.get(i), valueColumns));
          return Bag.of(instances);
        },
        table.columns().names(valueColumns));
  }

  private Dataset longSeries() {
    source.note("long form");
    TimeOrder order = new TimeOrder(table, layout.column(Part.TIME));
    return group(DataKind.SERIES)
        .build(
            rows -> {
              List<Row> steps = order.sort(rows);
              double[][] channels = new double[valueColumns.length][steps.size()];
              for (int t = 0; t < steps.size(); t++) {
                for (int c = 0; c < channels.length; c++) {
                  channels[c][t] = steps.get(t).value(valueColumns[c]);
                }
              }
              return Series.ofChannels(channels);
            },
            table.columns().names(valueColumns));
  }

  private Dataset wideSeries() {
    checkOnlySteps();
    int[] steps =
        table.columns().areNamed() ? table.columns().inNumberedOrder(valueColumns) : valueColumns;
    if (!Arrays.equals(steps, valueColumns)) {
      source.note("columns put in the order of their numbers");
    }
    Samples samples = new Samples();
    for (Row row : table.rows()) {
      if (table.columns().areNamed()) {
        checkWidth(row);
      }
      boolean longer = row.size() > table.columns().width();
      int[] columns = longer ? layout.free(row.size()) : steps;
      checkNumbers(row, longer ? columns : valueColumns);
      // Short rows must not cost the width of the longest.
      int[] present =
          table.columns().areNamed()
              ? columns
              : Arrays.copyOf(columns, Math.min(columns.length, row.size()));
      samples.add(origin(row), () -> Series.of(values(row, present)));
    }
    return samples.build(List.of());
  }

  private Groups<Row> group(DataKind kind) {
    Groups<Row> groups = new Groups<>(kind, source);
    for (Row row : table.rows()) {
      checkWidth(row);
      checkNumbers(row, valueColumns);
      groups.add(origin(row), row);
    }
    table.rows().clear();
    return groups;
  }

  private Origin origin(Row row) {
    double weight = 1;
    if (layout.has(Part.WEIGHT)) {
      checkNumbers(row, new int[] {layout.column(Part.WEIGHT)});
      weight = row.value(layout.column(Part.WEIGHT));
    }
    String id = layout.has(Part.ID) ? row.text(layout.column(Part.ID)) : null;
    return new Origin(
        row.line(),
        id,
        layout.has(Part.LABEL) ? table.label(row, layout.column(Part.LABEL)) : null,
        weight);
  }

  private static double[] values(Row row, int[] columns) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = row.value(columns[j]);
    }
    return values;
  }

  private void checkNumbers(Row row, int[] columns) {
    for (int column : row.textColumns()) {
      if (row.isText(column) && Arrays.binarySearch(columns, column) >= 0) {
        String cell = row.text(column);
        String advice =
            cell.matches("[-+]?[\\d.,]*\\d[.,]\\d+")
                ? "; --format table:decimal=comma or table:decimal=point sets the decimal mark"
                : table.profile(column).isText() ? "; --ignore-columns leaves the column out" : "";
        throw Errors.at(
            row.line(),
            Errors.quote(cell)
                + " in "
                + table.columns().describe(column)
                + " is not a finite number"
                + advice);
      }
    }
  }

  private void checkWidth(Row row) {
    int width = table.columns().width();
    if (row.size() > width || row.cells() < width) {
      throw Errors.at(row.line(), mismatch(row));
    }
  }

  private String mismatch(Row row) {
    int width = table.columns().width();
    int found = row.size() > width ? row.size() : row.cells();
    String columns = "expected " + width + " columns but found " + found;
    return layout.has(Part.SEQUENCE)
        ? columns
        : columns + " (values: " + layout.free(found).length + ", not " + valueColumns.length + ")";
  }

  /** A column such as "age" beside t1, t2, t3 is no time step. */
  private void checkOnlySteps() {
    Columns columns = table.columns();
    int[] others = Arrays.stream(valueColumns).filter(c -> !columns.isNumbered(c)).toArray();
    if (others.length > 0 && 2 * others.length < valueColumns.length) {
      throw new InputException(
          columns.describe(others[0])
              + " is not named like the time steps; leave it out with --ignore-columns, or use --label-column or --id-column");
    }
  }

  private void checkLengths() {
    int width = table.columns().width();
    List<Row> odd =
        table.rows().stream().filter(row -> row.size() > width || row.cells() < width).toList();
    if (odd.size() == 1 && table.rows().size() > EQUAL_ROWS && !table.columns().areNamed()) {
      throw Errors.at(
          odd.get(0).line(),
          mismatch(odd.get(0)) + "; if only this series has another length, use --kind series");
    }
    if (odd.isEmpty() && valueColumns.length == 1) {
      checkNumbers(table.rows().get(0), valueColumns);
      throw new InputException(
          "each row has one value, which may be a string of digits; use --kind strings or --kind series");
    }
  }
}
