package org.shapeletmil.io.internal.labels;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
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

/** The cells of a table of labels: delimited text, a workbook's sheet, or a NumPy list. */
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
  private final List<Sheet> sheets;
  private final ReadOptions options;

  /**
   * A table that may hold the labels.
   *
   * @param note names it, if the file is a workbook
   */
  private record Sheet(List<Line> lines, String note) {
    Sheet {
      if (lines.isEmpty()) {
        throw new InputException("the table has no rows");
      }
      // Titles and comments above the table fill one cell.
      int top = 0;
      boolean wide = 2 * lines.stream().filter(line -> line.filled() > 1).count() > lines.size();
      while (wide && lines.get(top).cells().size() == 1) {
        top++;
      }
      lines = lines.subList(top, lines.size());
    }

    boolean names(IdIndex samples) {
      return lines.stream()
          .flatMap(line -> line.cells().stream())
          .anyMatch(cell -> !samples.find(cell).isEmpty());
    }
  }

  private LabelTable(String name, List<Sheet> sheets, ReadOptions options) {
    this.name = name;
    this.sheets = sheets;
    this.options = options;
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
                            sheets(Source.of(file, options.encoding().orElse(null))),
                            options)));
  }

  private static List<Sheet> sheets(Source source) throws IOException {
    Optional<List<String>> list = NumpyFormat.listIn(source);
    if (list.isPresent()) {
      return List.of(
          new Sheet(list.get().stream().map(label -> new Line(0, List.of(label))).toList(), ""));
    }
    boolean workbook = XlsxFormat.isWorkbook(source);
    List<Sheet> sheets = new ArrayList<>();
    for (Source text : workbook ? XlsxFormat.tables(source) : List.of(source)) {
      String note = workbook ? text.notes().get(0) + ", " : "";
      Grid grid = Grid.ofText(text);
      sheets.add(
          new Sheet(
              IntStream.range(0, grid.size())
                  .mapToObj(row -> new Line(grid.line(row), grid.texts(row)))
                  .toList(),
              note));
    }
    return sheets;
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
        || sheets.stream()
            .flatMap(sheet -> sheet.lines().get(0).cells().stream())
            .anyMatch(column.strip()::equalsIgnoreCase);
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
          List<String> ids = IntStream.range(0, data.size()).mapToObj(data::id).toList();
          // Only if no cell is a sample's id may an id be the start of its samples' names.
          IdIndex exact = new IdIndex(ids, "@");
          IdIndex index =
              sheets.stream().anyMatch(one -> one.names(exact)) ? exact : new IdIndex(ids, "@._- ");
          Sheet sheet =
              sheets.stream().filter(one -> one.names(index)).findFirst().orElse(sheets.get(0));
          LabelColumns columns = new LabelColumns(sheet.lines(), index, ordered, ignored, options);
          notes.accept("labels from " + name + ", " + sheet.note() + columns.describe());
          return new Join(name, columns, data, options).result();
        });
  }
}
