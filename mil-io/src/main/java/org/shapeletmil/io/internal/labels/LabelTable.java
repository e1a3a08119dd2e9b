package org.shapeletmil.io.internal.labels;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.array.NumpyFormat;
import org.shapeletmil.io.internal.table.Grid;
import org.shapeletmil.io.internal.xlsx.XlsxFormat;

/** The cells of a table of labels: delimited text, a workbook's first sheet, or a NumPy list. */
public final class LabelTable {
  /**
   * A row.
   *
   * @param number its line in the file
   * @param cells its cells, up to the last that is not empty
   */
  record Line(long number, List<String> cells) {
    Line {
      cells = cells.stream().map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFC)).toList();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final String name;
  private final List<Line> lines;
  private final ReadOptions options;

  private LabelTable(String name, List<Line> lines, ReadOptions options) {
    if (lines.isEmpty()) {
      throw new InputException("the table has no rows");
    }
    this.name = name;
    this.options = options;
    // Titles and comments above the table fill one cell.
    int top = 0;
    boolean wide = 2 * lines.stream().filter(line -> line.filled() > 1).count() > lines.size();
    while (wide && lines.get(top).cells().size() == 1) {
      top++;
    }
    this.lines = lines.subList(top, lines.size());
  }

  /** Reads the table that the options name, if they name one. */
  public static Optional<LabelTable> of(ReadOptions options) {
    return options
        .labelTable()
        .map(
            file ->
                Errors.reading(
                    file.toString(),
                    () ->
                        new LabelTable(
                            file.toString(),
                            lines(Source.of(file, options.encoding().orElse(null))),
                            options)));
  }

  private static List<Line> lines(Source source) throws IOException {
    Optional<List<String>> list = NumpyFormat.listIn(source);
    if (list.isPresent()) {
      return list.get().stream().map(label -> new Line(0, List.of(label))).toList();
    }
    Grid grid =
        Grid.ofText(XlsxFormat.isWorkbook(source) ? XlsxFormat.asCsv(source, null) : source);
    return IntStream.range(0, grid.size())
        .mapToObj(row -> new Line(grid.line(row), grid.texts(row)))
        .toList();
  }

  /** Returns the options for the samples' own files: without those that are about this table. */
  public ReadOptions optionsForSamples() {
    return options.toBuilder()
        .labelColumn(null)
        .idColumn(null)
        .weightColumn(null)
        .groupColumn(null)
        .header(null)
        .ignoredColumns(options.ignoredColumns().stream().filter(column -> !has(column)).toList())
        .noLabels(true)
        .build();
  }

  /** Returns whether a column that is to be ignored is this table's, and not the samples'. */
  private boolean has(String column) {
    return column.matches("\\d+|last")
        || lines.get(0).cells().stream().anyMatch(column.strip()::equalsIgnoreCase);
  }

  /**
   * Returns the samples that have a label here, in their own order, and warns of the rest.
   *
   * @param ordered whether the samples have an order that a list of labels without ids can follow
   * @param notes is told how the table was read
   */
  public Dataset label(Dataset data, boolean ordered, Consumer<String> notes) {
    return Errors.reading(
        name,
        () -> {
          List<String> ignored = options.ignoredColumns().stream().filter(this::has).toList();
          LabelColumns columns = new LabelColumns(lines, data, ordered, ignored, options);
          notes.accept("labels from " + name + ", " + columns.describe());
          return new Join(name, columns, data, options).result();
        });
  }
}
