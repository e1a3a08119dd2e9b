package org.shapeletmil.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Numbers;

/** The cells of delimited text, before any row or column has a role. Empty rows are left out. */
public final class Grid {
  private static final int SAMPLE_ROWS = 200;
  private static final int TOP_ROWS = 32;

  private final List<Row> rows = new ArrayList<>();

  private Grid(DataSource source, Dialect dialect, long skip, boolean spelled) throws IOException {
    RowParser.read(source, dialect, skip, column -> spelled, rows::add);
  }

  /** Reads cells that keep their spelling, even where they are numbers. */
  public static Grid ofText(DataSource source) throws IOException {
    return new Grid(
        source, new Dialect(Dialect.separatorOf(source, 0), '"', Numbers.PLAIN), 0, true);
  }

  /** Reads mostly numbers, in the dialect that a reader of the format {@code table} was given. */
  public static Grid ofNumbers(DataSource source, DataReader tableReader) throws IOException {
    TableReader given = (TableReader) tableReader;
    int skip = given.skip();
    Dialect plain =
        new Dialect(
            given.separator() == null ? Dialect.separatorOf(source, skip) : given.separator(),
            given.quote() == null ? '"' : given.quote(),
            Numbers.PLAIN);
    Dialect dialect =
        given.decimal() != null
            ? plain.with(new Numbers(given.decimal(), true))
            : plain.separator() == ','
                ? plain
                : plain.withNumbersOf(sample(source, plain, skip, SAMPLE_ROWS));
    List<Row> top = sample(source, dialect, skip, TOP_ROWS);
    int titles = Preamble.titlesIn(top);
    Grid grid = new Grid(source, dialect, titles == 0 ? skip : top.get(titles).line() - 1, false);
    grid.rows.removeIf(row -> Preamble.isComment(row, top.get(titles).size()));
    return grid;
  }

  private static List<Row> sample(DataSource source, Dialect dialect, int skip, int count)
      throws IOException {
    List<Row> sample = new ArrayList<>();
    RowParser.read(
        source, dialect, skip, column -> true, row -> sample.add(row) && sample.size() < count);
    return sample;
  }

  /** Returns whether a word of a column's name suggests times. */
  public static boolean suggestsTimes(String name) {
    return Clue.TIME.isIn(name);
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  /** Returns the line on which a row starts. */
  public long line(int row) {
    return rows.get(row).line();
  }

  /** Returns the cells of a row up to its last that is not empty. */
  public List<String> texts(int row) {
    return rows.get(row).allTexts();
  }

  /** Returns a cell as a word. */
  public String text(int row, int column) {
    return rows.get(row).text(column);
  }

  /** Returns the number of cells in a row, with any empty ones at its end. */
  public int cells(int row) {
    return rows.get(row).cells();
  }

  /** Returns the number of cells in a row, without any empty ones at its end. */
  public int filled(int row) {
    return rows.get(row).size();
  }

  /** Returns a cell as {@link Numbers#parse} reads it. */
  public double value(int row, int column) {
    return rows.get(row).value(column);
  }
}
