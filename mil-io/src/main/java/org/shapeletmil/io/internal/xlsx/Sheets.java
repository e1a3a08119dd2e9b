package org.shapeletmil.io.internal.xlsx;

import com.google.common.collect.Iterables;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Numbers;

/** Turns a sheet of a workbook into text. A formula gives the result that was saved with it. */
final class Sheets {
  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");
  private static final Pattern DATE = Pattern.compile("(?i)[ydh]");

  private static final Pattern CALENDAR = Pattern.compile("(?i)[yd]");

  /** A sheet of notes is no table: it has neither numbers nor several rows of several cells. */
  record Content(String name, String csv, boolean isTable) {}

  private Sheets() {}

  /**
   * Returns the named sheet, or else the first tables; without any, the first sheet of notes.
   *
   * @param most how many tables are wanted
   */
  static List<Content> read(DataSource source, @Nullable String wanted, int most)
      throws IOException {
    byte[] stored;
    try (InputStream in = source.open()) {
      stored = in.readAllBytes();
    }
    // The library insists on the part with the formats if it is asked for them.
    boolean formats = new String(stored, StandardCharsets.ISO_8859_1).contains("styles.xml");
    List<Content> found = new ArrayList<>();
    try {
      Parts parts = new Parts(stored);
      try (var workbook =
          new ReadableWorkbook(
              new ByteArrayInputStream(parts.workbook()), new ReadingOptions(formats, false))) {
        List<Sheet> sheets = workbook.getSheets().toList();
        for (Sheet sheet : wanted == null ? visible(sheets) : List.of(find(sheets, wanted))) {
          if (found.stream().filter(Content::isTable).count() < most) {
            String name =
                "sheet "
                    + Errors.quote(sheet.getName())
                    + (sheets.size() > 1 ? " of " + sheets.size() : "");
            try {
              found.add(content(sheet, name, parts, true));
            } catch (InputException e) {
              // A later sheet is only a candidate, and does not spoil a table before it.
              if (found.stream().noneMatch(Content::isTable)) {
                throw e;
              }
            }
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Binary.damaged("Excel", e);
    }
    found.removeIf(content -> content.csv().isBlank());
    if (found.isEmpty()) {
      throw new InputException(wanted == null ? "the workbook is empty" : "the sheet is empty");
    }
    List<Content> tables = found.stream().filter(Content::isTable).toList();
    return tables.isEmpty() ? found.subList(0, 1) : tables;
  }

  private static List<Sheet> visible(List<Sheet> sheets) {
    return sheets.stream()
        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
        .toList();
  }

  private static Sheet find(List<Sheet> sheets, String wanted) {
    return Stream.concat(
            sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted)),
            sheets.stream().filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1))))
        .findFirst()
        .orElseThrow(
            () ->
                Errors.refusal(
                    "no sheet " + Errors.quote(wanted),
                    "the sheets are "
                        + String.join(", ", sheets.stream().map(Sheet::getName).toList())));
  }

  /**
   * Converts a sheet.
   *
   * @param clocks whether to write a time of day without a date, as long as none runs past a day
   */
  private static Content content(Sheet sheet, String name, Parts parts, boolean clocks)
      throws IOException {
    MergedCells merged = new MergedCells(parts.mergedIn(sheet));
    Map<Boolean, Cell> formulaBySaved = new HashMap<>();
    StringWriter text = new StringWriter();
    int tableRows = 0;
    try (Stream<Row> rows = sheet.openStream();
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      int written = 0;
      int width = 0;
      for (Iterator<Row> all = rows.iterator(); all.hasNext(); ) {
        Row row = all.next();
        row.stream()
            .filter(cell -> cell != null && cell.getFormula() != null)
            .forEach(cell -> formulaBySaved.putIfAbsent(!text(cell, clocks).isEmpty(), cell));
        if (clocks
            && row.stream().anyMatch(cell -> isClock(cell) && cell.asNumber().doubleValue() >= 1)) {
          return content(sheet, name, parts, false);
        }
        List<String> cells =
            merged.fill(row.getRowNum() - 1, row.stream().map(cell -> text(cell, clocks)).toList());
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          for (; written < Math.min(row.getRowNum(), MOST_ROWS) - 1; written++) {
            csv.writeRecord("");
          }
          // A workbook does not store the empty cells at the end of a row.
          width = Math.max(width, cells.size());
          csv.writeRecord(Iterables.concat(cells, Collections.nCopies(width - cells.size(), "")));
          boolean several = cells.stream().filter(cell -> !cell.isEmpty()).count() > 1;
          tableRows += several || Double.isFinite(Numbers.PLAIN.parse(cells.get(0))) ? 1 : 0;
          written++;
          Limits.checkExpansion(parts.workbook().length, text.getBuffer().length());
        }
      }
    }
    Cell unsaved = formulaBySaved.get(false);
    if (unsaved != null && !formulaBySaved.containsKey(true)) {
      throw Errors.refusal(
          "no formula has a saved result, from cell " + unsaved.getAddress() + " on",
          "open the workbook in a spreadsheet and save it");
    }
    return new Content(name, text.toString(), tableRows > 1);
  }

  private static String text(@Nullable Cell cell, boolean clocks) {
    if (cell == null) {
      return "";
    }
    if (clocks && isClock(cell)) {
      return cell.asDate().format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return shows(cell, DATE)
          ? cell.asDate().format(DateTimeFormatter.ISO_LOCAL_DATE_TIME).replace('T', ' ')
          : Numbers.format(number.doubleValue());
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    return Objects.toString(value == null ? cell.getRawValue() : value, "").replaceAll("\\R", " ");
  }

  /** A date is a number in a format that shows years, days or hours; a clock shows only hours. */
  private static boolean isClock(@Nullable Cell cell) {
    return cell != null
        && cell.getValue() instanceof BigDecimal
        && shows(cell, DATE)
        && !shows(cell, CALENDAR);
  }

  private static boolean shows(Cell cell, Pattern fields) {
    String format = cell.getDataFormatString();
    return format != null && fields.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }
}
