package org.shapeletmil.io.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Numbers;

/** Turns delimited text into rows, with no string made for a plain number. */
final class RowParser extends AbstractBaseCsvCallbackHandler<Row> {
  private static final String QUOTES_AS_TEXT =
      "if quotes are plain text here, use --format table:quote=none";

  private final Dialect dialect;
  private final IntPredicate keepsText;
  private final boolean closed;
  private double[] values = new double[64];
  private int[] textColumns = new int[8];
  private String[] texts = new String[8];
  private int[] sharedColumns = {};
  private int cells;
  private int filled;
  private int textCount;

  private RowParser(Dialect dialect, IntPredicate keepsText, boolean closed) {
    this.closed = closed;
    this.dialect = dialect;
    this.keepsText = keepsText;
  }

  /**
   * Reads the rows that are not empty, for as long as the visitor returns true.
   *
   * @param skip the number of lines to pass over first
   * @param keepsText the columns whose spelling matters even where they hold numbers
   */
  static void read(
      DataSource source, Dialect dialect, long skip, IntPredicate keepsText, Predicate<Row> visitor)
      throws IOException {
    try (BufferedReader text = source.openText()) {
      read(source, text, dialect, skip, keepsText, row -> row.size() == 0 || visitor.test(row));
    }
  }

  /** Reads empty rows too, from text of which the source need be only the start. */
  static void read(
      DataSource source,
      Reader text,
      Dialect dialect,
      long skip,
      IntPredicate keepsText,
      Predicate<Row> visitor)
      throws IOException {
    RowParser parser = new RowParser(dialect, keepsText, dialect.closesRows(source));
    try (CsvReader<Row> rows =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .quoteCharacter(dialect.quote())
            .trimWhitespacesAroundQuotes(
                dialect.separator() > ' ' && source.head().indexOf(dialect.quote()) >= 0)
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(Limits.LINE_LENGTH)
            .build(parser, text)) {
      rows.skipLines(Math.toIntExact(skip));
      for (Row row : rows) {
        if (!visitor.test(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException cause) {
        throw cause;
      }
      if (e.getCause() instanceof OutOfMemoryError cause) {
        throw cause;
      }
      throw parser.badQuotes();
    }
  }

  private InputException badQuotes() {
    return new InputException("a quote is not closed at the end of its cell", new BadQuotes())
        .atLine(Math.max(1, getStartingLineNumber()))
        .withRemedy(QUOTES_AS_TEXT);
  }

  static boolean isAboutQuotes(InputException error) {
    return error.getCause() instanceof BadQuotes;
  }

  /** Marks the refusals that reading quotes as text may cure. */
  private static final class BadQuotes extends Exception {}

  @Override
  protected void handleBegin(long line) {
    cells = 0;
    filled = 0;
    textCount = 0;
  }

  @Override
  protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (!quoted && from < to && Numbers.isSpace(chars[from])) {
      from++;
    }
    while (!quoted && from < to && Numbers.isSpace(chars[to - 1])) {
      to--;
    }
    if (closed && !quoted && from < to && chars[to - 1] == ';') {
      to--;
    }
    if (from == to && !quoted && dialect.separator() == ' ') {
      return;
    }
    if (cells == values.length) {
      Limits.checkFeatures(cells + 1L);
      values = Arrays.copyOf(values, 2 * cells);
    }
    values[cells] = from == to ? Double.NaN : dialect.numbers().parse(chars, from, to);
    if (from < to) {
      filled = cells + 1;
      if (values[cells] == Numbers.TEXT || keepsText.test(cells)) {
        keep(new String(chars, from, to - from), quoted);
      }
    }
    cells++;
  }

  private void keep(String text, boolean quoted) {
    // Tab-separated text often has bare quotes, and two of them would swallow the rows between.
    if (quoted && dialect.separator() <= ' ' && (text.contains("\n") || text.contains("\r"))) {
      throw badQuotes();
    }
    if (textCount == texts.length) {
      texts = Arrays.copyOf(texts, 2 * textCount);
      textColumns = Arrays.copyOf(textColumns, 2 * textCount);
    }
    if (!text.equals(texts[textCount])) {
      texts[textCount] = text;
    }
    textColumns[textCount++] = cells;
  }

  @Override
  protected Row buildRecord() {
    if (!Arrays.equals(sharedColumns, 0, sharedColumns.length, textColumns, 0, textCount)) {
      sharedColumns = Arrays.copyOf(textColumns, textCount);
    }
    return new Row(
        getStartingLineNumber(),
        Arrays.copyOf(values, filled),
        cells,
        sharedColumns,
        Arrays.copyOf(texts, textCount));
  }
}
