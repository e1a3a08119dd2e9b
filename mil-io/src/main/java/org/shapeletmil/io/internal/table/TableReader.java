package org.shapeletmil.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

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
record TableReader(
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

  /** Ids and labels stand within this many columns of the left edge, unless they are named. */
  private static final int LEADING_COLUMNS = 3;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?totals?:?|sum:?|mean:?|average:?");

  @Override
  public boolean recognizes(DataSource source) {
    return source.head().indexOf('\0') < 0;
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    return new TableReading(load(source, options), keep, source, layout -> {}).read(options);
  }

  /** Returns the median number of cells in the first rows. */
  int usualWidth(DataSource source) throws IOException {
    int[] widths =
        sample(source, dialectOf(source)).stream().mapToInt(Row::size).sorted().toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  private Dialect dialectOf(DataSource source) throws IOException {
    char between = separator == null ? Dialect.separatorOf(source, skip) : separator;
    return new Dialect(
        between, quote == null ? quoteOf(source.head(), between) : quote, Numbers.PLAIN);
  }

  private Table load(DataSource source, ReadOptions options) throws IOException {
    Dialect dialect = dialectOf(source);
    try {
      return load(source, options, dialect);
    } catch (InputException e) {
      if (quote != null || dialect.separator() != '\t' || !RowParser.isAboutQuotes(e)) {
        throw e;
      }
      source.note("quotes read as text");
      return load(source, options, new Dialect('\t', Dialect.NO_QUOTE, Numbers.PLAIN));
    }
  }

  private static char quoteOf(String head, char separator) {
    boolean single =
        head.indexOf('"') < 0
            && head.indexOf('\'') >= 0
            && Pattern.compile("(?m)^'[^'\\n]*'[" + separator + "]").matcher(head).find();
    return single ? '\'' : '"';
  }

  private Table load(DataSource source, ReadOptions options, Dialect plain) throws IOException {
    List<Row> sample = sample(source, plain);
    Dialect dialect =
        decimal == null ? plain.withNumbersOf(sample) : plain.with(new Numbers(decimal, true));
    Preamble preamble =
        Preamble.of(dialect.equals(plain) ? sample : sample(source, dialect), options);
    List<String> header = declared.isEmpty() ? preamble.header() : declared;
    Row first = preamble.firstRow();
    List<Row> rows = new ArrayList<>();
    BitSet spelled = spelledColumns(header, first, options);
    RowParser.read(
        source,
        dialect,
        first.line() - 1,
        spelled::get,
        row -> {
          boolean repeatsHeader =
              !header.isEmpty()
                  && row.text(0).equals(header.get(0))
                  && row.allTexts().equals(header);
          if (!repeatsHeader && !Preamble.isComment(row, first.size())) {
            rows.add(row);
          }
          return true;
        });
    checkEnd(rows);
    source.note(dialect.describe());
    if (preamble.titles() > 0) {
      source.note(
          preamble.titles() + (preamble.titles() == 1 ? " title row" : " title rows") + " skipped");
    }
    source.note(preamble.header().isEmpty() ? "no header" : "header");
    return new Table(rows, header, dialect.numbers(), !declared.isEmpty(), Map.of());
  }

  private List<Row> sample(DataSource source, Dialect dialect) throws IOException {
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

  /** Returns the columns that may hold labels, ids, times or strings. */
  private static BitSet spelledColumns(List<String> header, Row first, ReadOptions options) {
    Columns columns = new Columns(header, Math.max(first.size(), header.size()));
    BitSet spelled = new BitSet();
    spelled.set(0, first.textColumns()[0] + LEADING_COLUMNS + options.ignoredColumns().size());
    spelled.set(columns.width() - 1);
    for (int column = 0; column < columns.width(); column++) {
      if (first.isText(column) || columns.role(column) != Columns.Role.VALUE) {
        spelled.set(column);
      }
    }
    for (Optional<String> given :
        List.of(
            options.labelColumn(),
            options.timeColumn(),
            options.groupColumn(),
            options.channelColumn())) {
      given.ifPresent(column -> spelled.set(columns.find(column)));
    }
    options.idColumn().ifPresent(ids -> Arrays.stream(columns.findAll(ids)).forEach(spelled::set));
    return spelled;
  }

  private static void checkEnd(List<Row> rows) {
    if (rows.isEmpty()) {
      throw new InputException("the file has no samples");
    }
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
