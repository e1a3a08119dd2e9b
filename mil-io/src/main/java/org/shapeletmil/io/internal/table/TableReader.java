package org.shapeletmil.io.internal.table;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Source;

/**
 * Reads delimited text. A null part of the dialect is detected.
 *
 * @param separator the character between cells
 * @param decimal the decimal mark
 * @param quote the quote character
 * @param skip the lines to pass over at the top
 * @param keep what is to stay as it is written
 * @param declared the names of the columns, if a C4.5 .names file gives them
 */
public record TableReader(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Character quote,
    int skip,
    Keep keep,
    List<String> declared)
    implements DataReader {
  private static final int SAMPLE_ROWS = 200;
  private static final int LEAST_SAMPLE_ROWS = 16;
  private static final int SAMPLE_CELLS = 4000;

  /** This much of a line that was skipped tells whether a later file starts with its like. */
  private static final int SIGNATURE = 12;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?totals?:?|sum:?|mean:?|average:?");

  @Override
  public boolean recognizes(DataSource source) {
    return source.head().indexOf('\0') < 0;
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    return read(source, options, Purpose.SAMPLES);
  }

  /** Reads the samples of a file, or the one that it is. */
  public Dataset read(DataSource source, ReadOptions options, Purpose purpose) throws IOException {
    Loaded loaded = load(source, options, purpose);
    Head head = loaded.head();
    if (purpose == Purpose.ONE_SAMPLE && loaded.table().columns().areCounted()) {
      Flag.allowNoColumns(
          options, "of embeddings with the header 0,1,2", Flag.WINDOW, Flag.IGNORE_COLUMNS);
    }
    head.notes().forEach(source::note);
    head.choices(this).forEach(options.onLayout());
    Dataset data = new TableReading(loaded.table(), source, shape -> shape).read(options);
    data =
        head.dialect().numbers().equals(Numbers.PLAIN)
            ? data
            : Remembered.DECIMAL.record(data, head.dialect().decimalName());
    return head.skipped() == 0
        ? data
        : Remembered.SKIP.record(data, head.skipped() + " " + signature(source));
  }

  /** Returns all rows of a table of labels, whose cells keep their spelling. */
  public static List<Row> words(DataSource source) throws IOException {
    List<Row> rows = new ArrayList<>();
    Dialect dialect =
        new Dialect(Dialect.separatorOf(Dialect.firstLines(source, 0)), '"', Numbers.PLAIN);
    RowParser.read(source, dialect, 0, column -> true, rows::add);
    return rows;
  }

  /** Returns the table in such rows. The test tells the ids of the samples that it is about. */
  public static Table ofLabels(List<Row> rows, ReadOptions options, Predicate<String> isId) {
    Preamble preamble = Preamble.of(rows, options, Purpose.LABELS, isId);
    List<Row> data =
        rows.subList(preamble.titles() + (preamble.header().isEmpty() ? 0 : 1), rows.size());
    int width = data.stream().mapToInt(Row::size).max().orElseThrow();
    return new Table(
        data,
        new Columns(preamble.header(), Math.max(width, preamble.header().size())),
        new Table.Style(Purpose.LABELS, Numbers.PLAIN, new Keep(false, false), false, Map.of()));
  }

  /** Returns the median number of cells in the first rows. */
  int usualWidth(DataSource source) throws IOException {
    int[] widths =
        sample(source, dialectOf(source, Dialect.firstLines(source, skip)), skip).stream()
            .mapToInt(Row::size)
            .sorted()
            .toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  private Dialect dialectOf(DataSource source, List<String> lines) {
    char between = separator == null ? Dialect.separatorOf(lines) : separator;
    return new Dialect(
        between, quote == null ? quoteOf(source.head(), between) : quote, Numbers.PLAIN);
  }

  record Loaded(Head head, Table table) {}

  Loaded load(DataSource source, ReadOptions options, Purpose purpose) throws IOException {
    if (source instanceof Source whole) {
      whole.checkAsTable();
    }
    int skipped = skip > 0 ? skip : skipOfModel(source, options);
    List<String> lines = Dialect.firstLines(source, skipped);
    boolean said = decimal != null && decimal == ',';
    if (separator == null
        && (said || (decimal == null && purpose.holdsValues(options)))
        && Dialect.isOneColumn(lines, said)) {
      return new TableReader('\t', ',', quote, skipped, keep, declared)
          .load(source, options, purpose);
    }
    Dialect dialect = dialectOf(source, lines);
    try {
      return load(source, options, purpose, dialect, skipped);
    } catch (InputException e) {
      if (quote != null || dialect.separator() != '\t' || !RowParser.isAboutQuotes(e)) {
        throw e;
      }
      source.note("quotes read as text");
      return load(
          source, options, purpose, new Dialect('\t', Dialect.NO_QUOTE, Numbers.PLAIN), skipped);
    }
  }

  private static int skipOfModel(DataSource source, ReadOptions options) {
    return Remembered.SKIP
        .expected(options)
        .map(text -> Splitter.on(' ').limit(2).splitToList(text))
        .filter(parts -> parts.size() == 2 && parts.get(1).equals(signature(source)))
        .map(parts -> Ints.tryParse(parts.get(0)))
        .filter(lines -> lines > 0)
        .orElse(0);
  }

  /** Returns the form of the file's first cell: its start, with 0 for each digit. */
  private static String signature(DataSource source) {
    String start = source.head().substring(0, Math.min(SIGNATURE, source.head().length()));
    return start.replaceFirst("(?s)[,;\\s].*", "").replaceAll("\\d", "0");
  }

  private static char quoteOf(String head, char separator) {
    boolean single =
        head.indexOf('"') < 0
            && head.indexOf('\'') >= 0
            && Pattern.compile("(?m)^'[^'\\n]*'[" + separator + "]").matcher(head).find();
    return single ? '\'' : '"';
  }

  private Loaded load(
      DataSource source, ReadOptions options, Purpose purpose, Dialect plain, int skipped)
      throws IOException {
    List<Row> sample = sample(source, plain, skipped);
    Dialect dialect =
        decimal == null
            ? plain.withNumbersOf(sample, options)
            : plain.with(new Numbers(decimal, true));
    Preamble preamble =
        Preamble.of(
            dialect.equals(plain) ? sample : sample(source, dialect, skipped),
            options,
            purpose,
            cell -> false);
    List<String> header = declared.isEmpty() ? preamble.header() : declared;
    Head head = Head.of(dialect, skipped, preamble, header, options);
    List<Row> rows = new ArrayList<>();
    RowParser.read(
        source,
        dialect,
        preamble.firstRow().line() - 1,
        head.spelled()::get,
        row -> !preamble.isData(row) || rows.add(row));
    if (rows.isEmpty()) {
      throw purpose.nothing("the file has no samples");
    }
    checkEnd(rows);
    return new Loaded(
        head,
        new Table(
            rows,
            header,
            new Table.Style(purpose, dialect.numbers(), keep, !declared.isEmpty(), Map.of())));
  }

  private static List<Row> sample(DataSource source, Dialect dialect, int skip) throws IOException {
    List<Row> rows = new ArrayList<>();
    RowParser.read(
        source,
        dialect,
        skip,
        column -> true,
        row -> {
          rows.add(row);
          boolean decisive =
              dialect.separator() == ','
                  || Arrays.stream(row.values()).anyMatch(v -> v != Math.rint(v));
          return rows.size() < LEAST_SAMPLE_ROWS
              || (rows.size() < SAMPLE_ROWS
                  && (long) rows.size() * row.size()
                      < (decisive ? SAMPLE_CELLS : 10 * SAMPLE_CELLS));
        });
    return rows;
  }

  private static void checkEnd(List<Row> rows) {
    Row last = rows.get(rows.size() - 1);
    if (rows.size() > 2
        && SUMMARY.matcher(last.text(0)).matches()
        && rows.stream().filter(row -> row.text(0).equals(last.text(0))).count() == 1) {
      throw Errors.at(
              last.line(),
              "the row " + Errors.quote(last.text(0)) + " looks like a summary, not a sample")
          .withRemedy("remove it");
    }
  }
}
