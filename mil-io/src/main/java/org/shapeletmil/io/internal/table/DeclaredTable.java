package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * The rows of a format, such as ARFF, that names its columns and knows its labels. Every other role
 * is found as in any table.
 */
public final class DeclaredTable {
  private final List<String> names;
  private final int label;
  private final int id;
  private final int group;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Long, Origin> origins = new HashMap<>();
  private int[] textColumns = {};

  /** Starts with no rows. The columns of labels, ids and groups may be {@link Columns#NONE}. */
  public DeclaredTable(List<String> names, int label, int id, int group) {
    this.group = group;
    this.names = names;
    this.label = label;
    this.id = id;
  }

  /** Adds a row, with its label and weight. */
  public void add(Origin origin, List<String> cells) {
    double[] values = cells.stream().mapToDouble(Numbers.PLAIN::parse).toArray();
    // A double holds neither the zeros of 007 nor all the digits of a time in nanoseconds.
    int[] spelled =
        IntStream.range(0, values.length)
            .filter(
                c ->
                    c == label
                        || c == id
                        || c == group
                        || Math.abs(values[c]) >= 1e15
                        || (values[c] >= 1 && cells.get(c).startsWith("0")))
            .toArray();
    textColumns = Arrays.equals(spelled, textColumns) ? textColumns : spelled;
    rows.add(
        new Row(
            origin.line(),
            values,
            values.length,
            textColumns,
            Arrays.stream(spelled).mapToObj(cells::get).toArray(String[]::new)));
    origins.put(origin.line(), origin);
  }

  /**
   * Returns the samples.
   *
   * @param unused the columns that the format knows to be no values
   */
  public Dataset read(int[] unused, Keep keep, DataSource source, ReadOptions options) {
    Table table =
        new Table(
            rows, names, new Table.Style(Purpose.SAMPLES, Numbers.PLAIN, keep, false, origins));
    int[] reserved = label == Columns.NONE ? unused : Ints.concat(unused, new int[] {label});
    return new TableReading(
            table,
            source,
            shape ->
                declare(
                        declare(
                            declare(shape, Part.LABEL, options.noLabels() ? Columns.NONE : label),
                            Part.ID,
                            id),
                        Part.GROUP,
                        group)
                    .with(Part.RESERVED, "", reserved))
        .read(options);
  }

  private static Shape declare(Shape shape, Part part, int column) {
    return column == Columns.NONE || shape.has(part) || !shape.layout.isFree(column)
        ? shape
        : shape.with(part, "the file declares it", column);
  }
}
