package org.shapeletmil.io.internal.labels;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.array.NumpyFormat;
import org.shapeletmil.io.internal.table.LayoutReport;
import org.shapeletmil.io.internal.table.Row;
import org.shapeletmil.io.internal.table.Shape;
import org.shapeletmil.io.internal.table.Sniffer;
import org.shapeletmil.io.internal.table.Table;
import org.shapeletmil.io.internal.table.TableReader;
import org.shapeletmil.io.internal.xlsx.XlsxFormat;

/** The cells of a table of labels: delimited text, a workbook's sheet, or a NumPy list. */
public final class LabelTable {
  private final String name;
  private final List<Sheet> sheets;
  private final ReadOptions options;

  /**
   * A table that may hold the labels.
   *
   * @param note names it, if the file is a workbook
   */
  private record Sheet(List<Row> rows, String note) {
    boolean names(IdIndex samples) {
      return rows.stream()
          .flatMap(row -> row.allTexts().stream())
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
                            sheets(
                                Source.of(file, options.encoding().orElse(null)),
                                options.labelSheet().orElse(null)),
                            options)));
  }

  private static List<Sheet> sheets(Source source, @Nullable String named) throws IOException {
    boolean workbook = XlsxFormat.isWorkbook(source);
    if (named != null && !workbook) {
      throw new InputException("--label-sheet names a sheet, but this is no workbook");
    }
    Optional<List<String>> list = NumpyFormat.listIn(source);
    if (list.isPresent()) {
      return List.of(new Sheet(list.get().stream().map(Row::of).toList(), ""));
    }
    List<Sheet> sheets = new ArrayList<>();
    for (Source text : workbook ? XlsxFormat.tables(source, named) : List.of(source)) {
      sheets.add(new Sheet(TableReader.words(text), workbook ? text.notes().get(0) + ", " : ""));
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
        .eventColumn(null)
        .foldColumn(null)
        .task(null)
        .bagColumn(null)
        .header(null)
        .ignoredColumns(options.ignoredColumns().stream().filter(column -> !has(column)).toList())
        .noLabels(true)
        .build();
  }

  /** Returns whether a column that is to be ignored is this table's, and not the samples'. */
  private boolean has(String column) {
    return column.matches("\\d+|last")
        || sheets.stream()
            .flatMap(
                sheet ->
                    sheet.rows().stream().dropWhile(row -> row.allTexts().size() == 1).limit(1))
            .flatMap(row -> row.allTexts().stream())
            .anyMatch(column.strip()::equalsIgnoreCase);
  }

  /**
   * Returns the samples that have a label here, in their own order, and warns of the rest.
   *
   * @param ordered whether the samples have an order that a list of labels without ids can follow
   * @param numbered whether the ids of the samples only number them
   * @param notes is told how the table was read
   */
  public Dataset label(Dataset data, boolean ordered, boolean numbered, Consumer<String> notes) {
    return Errors.reading(
        name,
        () -> {
          List<String> ids = IntStream.range(0, data.size()).mapToObj(data::id).toList();
          // Only if no cell is a sample's id may an id be the start of its samples' names.
          IdIndex exact = new IdIndex(ids, "@");
          IdIndex index =
              sheets.stream().anyMatch(one -> one.names(exact)) ? exact : new IdIndex(ids, "@._- ");
          Sheet sheet =
              sheets.stream().filter(one -> one.names(index)).findFirst().orElse(sheets.get(0));
          Shape shape = sniff(sheet, index, ordered);
          Join join = new Join(name, shape, index, data, options);
          notes.accept("labels from " + name + ", " + sheet.note() + join.describe(numbered));
          LayoutReport.explain(shape, "label table: ");
          return Sniffer.recordLabels(shape, join.result(numbered));
        });
  }

  private Shape sniff(Sheet sheet, IdIndex index, boolean ordered) {
    boolean list = sheet.rows().stream().allMatch(row -> row.allTexts().size() <= 1);
    Set<String> keys =
        Set.of(
            Remembered.LABEL_COLUMN.key(),
            Remembered.BAG_COLUMN.key(),
            Remembered.EVENT_COLUMN.key());
    ReadOptions own =
        options.toBuilder()
            .timeColumn(null)
            .channelColumn(null)
            .noLabels(false)
            .header(
                options
                    .header()
                    .orElse(
                        (list && sheet.rows().size() == index.samples() + 1) ? Boolean.TRUE : null))
            .ignoredColumns(options.ignoredColumns().stream().filter(this::has).toList())
            .expecting(null, null)
            .expectedReading(Maps.filterKeys(options.expectedReading(), keys::contains))
            .build();
    Table table = TableReader.ofLabels(sheet.rows(), own, cell -> !index.find(cell).isEmpty());
    int rows = table.rows().size();
    if (list && !(ordered && rows == index.samples())) {
      throw Errors.refusal(
          ordered
              ? rows + " labels without ids do not fit " + index.samples() + " samples"
              : "the table has no ids",
          "give it a column of ids and one of labels");
    }
    return LabelColumns.find(
        Sniffer.start(table, list ? own.toBuilder().idColumn(null).build() : own), index);
  }
}
