package org.shapeletmil.io.internal.xlsx;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Source;

/** Registers the reader of workbooks. It names no class of the library that it needs. */
public final class XlsxFormat implements DataReaderProvider {
  /** The name of the format. */
  public static final String NAME = "xlsx";

  /** The option that chooses the sheet. */
  public static final String SHEET = "sheet";

  /** The reader of what {@link #asCsv} returns. */
  public static final Spec CSV = Spec.parse("table:separator=comma,quote=double");

  private static final String AUTO = "auto";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "a sheet of an Excel workbook, read as a table";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(SHEET, AUTO, "a name, or a position from 1; else the first with a table"));
  }

  @Override
  public DataReader create(Options options) {
    return new XlsxReader(options.text(SHEET).equals(AUTO) ? null : options.text(SHEET));
  }

  /** Returns whether a file is a workbook. */
  public static boolean isWorkbook(DataSource source) throws IOException {
    String start = Binary.start(source);
    return start.startsWith(Binary.ZIP)
        && !start.contains(".npy")
        && Stream.of(
                "[Content_Types].xml",
                "xl/worksheets",
                "xl/workbook",
                "xl/theme",
                "_rels/.rels",
                "docProps/")
            .anyMatch(start::contains);
  }

  /** Returns a sheet as CSV whose lines are its rows; if none is named, the first with a table. */
  public static Source asCsv(DataSource workbook, @Nullable String sheet) throws IOException {
    Source csv = asCsv(workbook, sheet, 1).get(0);
    csv.notes().forEach(workbook::note);
    return csv;
  }

  /**
   * Returns one sheet, or else every sheet that has a table, as CSV, each with a note that names
   * it.
   */
  public static List<Source> tables(DataSource workbook, @Nullable String sheet)
      throws IOException {
    return asCsv(workbook, sheet, sheet == null ? Integer.MAX_VALUE : 1);
  }

  private static List<Source> asCsv(DataSource workbook, @Nullable String sheet, int most)
      throws IOException {
    Binary.requireLibrary(
        "a workbook",
        "org.dhatim.fastexcel.reader.ReadableWorkbook",
        "org.dhatim:fastexcel-reader:0.20.2");
    List<Source> sheets = new ArrayList<>();
    for (Sheets.Content content : Sheets.read(workbook, sheet, most)) {
      byte[] text = content.csv().getBytes(StandardCharsets.UTF_8);
      Source csv =
          Source.of(new ByteArrayInputStream(text), workbook.name(), StandardCharsets.UTF_8);
      csv.note(content.name());
      sheets.add(csv);
    }
    return sheets;
  }

  /** Returns the options for a sheet, whose dialect is not the user's to set. */
  public static ReadOptions forSheet(ReadOptions options) {
    return options.toBuilder()
        .onLayout(
            choice -> {
              if (!choice.flags().startsWith("--format")) {
                options.onLayout().accept(choice);
              }
            })
        .build();
  }

  private record XlsxReader(@Nullable String sheet) implements DataReader {
    @Override
    public boolean recognizes(DataSource source) throws IOException {
      return isWorkbook(source);
    }

    @Override
    public Dataset read(DataSource source, ReadOptions options) throws IOException {
      Source csv = asCsv(source, sheet);
      DataReader tables = options.plugins().readers().create(CSV);
      Dataset data = tables.read(csv, forSheet(options));
      csv.notes().stream().filter(note -> !note.equals("comma-separated")).forEach(source::note);
      return data;
    }
  }
}
