package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Timestamps;

/** The data rows of a table, and questions about its columns. */
public final class Table {
  private final List<Row> rows;
  private final Columns columns;
  private final Style style;
  private final Map<Integer, Profile> profiles = new HashMap<>();
  private final Map<Integer, Boolean> dated = new HashMap<>();

  /**
   * How a table's cells are to be taken.
   *
   * @param fullStops whether labels may end in a full stop, as in C4.5
   * @param declared the label and weight of each line, where the format settles them itself
   */
  record Style(
      Purpose purpose, Numbers numbers, Keep keep, boolean fullStops, Map<Long, Origin> declared) {}

  Table(List<Row> rows, List<String> header, Style style) {
    this(rows, new Columns(header, header.isEmpty() ? usualWidth(rows) : header.size()), style);
  }

  Table(List<Row> rows, Columns columns, Style style) {
    this.rows = rows;
    this.style = style;
    this.columns = columns;
  }

  Table withRows(List<Row> others) {
    return new Table(others, columns, style);
  }

  Purpose purpose() {
    return style.purpose();
  }

  Style style() {
    return style;
  }

  /** Returns whether the user asked that no column be left out for what it holds. */
  boolean keepsColumns() {
    return style.keep().columns();
  }

  /** Returns the columns in use among the rows with the most common number of cells. */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = rows.get(0).cells();
    for (Row row : rows) {
      int count = counts.merge(row.cells(), 1, Integer::sum);
      usual = count > counts.getOrDefault(usual, 0) ? row.cells() : usual;
    }
    int width = 0;
    for (Row row : rows) {
      width = row.cells() == usual ? Math.max(width, row.size()) : width;
    }
    return width;
  }

  /** Returns the rows below the header. */
  public List<Row> rows() {
    return rows;
  }

  Columns columns() {
    return columns;
  }

  /** Returns a cell as a label or an id; a number gets a decimal point. */
  String word(Row row, int column) {
    String text = row.text(column);
    return style.numbers().decimal() == ',' && row.isNumber(column) && text.indexOf('.') < 0
        ? text.replace(',', '.')
        : text;
  }

  /** Returns the label in a cell, or null if it is unknown. */
  @Nullable String label(Row row, int column) {
    if (isDeclared()) {
      return requireNonNull(style.declared().get(row.line())).label();
    }
    String label = word(row, column);
    boolean stop = label.endsWith(".") && (style.fullStops() || row.isNumber(column));
    return Labels.of(stop ? label.substring(0, label.length() - 1) : label);
  }

  /** Returns whether the format declares its columns, so that a row is whole and in order. */
  boolean isDeclared() {
    return !style.declared().isEmpty();
  }

  /** Returns the weight that a row has without a column of weights. */
  double weight(Row row) {
    return isDeclared() ? requireNonNull(style.declared().get(row.line())).weight() : 1;
  }

  /** Returns whether a column holds words other than True and False. */
  public boolean hasWords(int column) {
    return rows.stream().anyMatch(row -> row.number(column) == Numbers.TEXT)
        && profile(column).isText();
  }

  /** Returns whether a column holds dates or clock times. */
  boolean hasDates(int column) {
    return dated.computeIfAbsent(column, this::areAllDates);
  }

  /** Returns whether a column holds times of day with no date. */
  boolean hasClockTimes(int column) {
    return rows.stream()
        .allMatch(row -> row.isText(column) && Timestamps.isClock(row.text(column)));
  }

  /** Returns whether a column holds dates with no time of day. */
  boolean hasDays(int column) {
    return hasDates(column) && rows.stream().noneMatch(row -> row.text(column).contains(":"));
  }

  private boolean areAllDates(int column) {
    return rows.stream().allMatch(row -> row.isDate(column));
  }

  /** Returns the rows that agree in some columns, in the order in which they first appear. */
  static List<List<Row>> split(List<Row> rows, int... columns) {
    Map<List<String>, List<Row>> parts = new LinkedHashMap<>();
    List<Row> part = null;
    for (Row row : rows) {
      if (part == null || !row.agrees(part.get(0), columns)) {
        part =
            parts.computeIfAbsent(
                Arrays.stream(columns).mapToObj(row::text).toList(), key -> new ArrayList<>());
      }
      part.add(row);
    }
    return List.copyOf(parts.values());
  }

  /** Returns whether a column has no cell. */
  public boolean isEmpty(int column) {
    return rows.stream()
        .allMatch(row -> Double.isNaN(row.value(column)) && row.text(column).isEmpty());
  }

  /** Returns what a column holds. */
  public Profile profile(int column) {
    return profiles.computeIfAbsent(column, this::measure);
  }

  /** Returns whether rows that agree in one column always agree in another. */
  boolean determines(int key, int column) {
    Map<String, Row> firstOf = new HashMap<>();
    for (Row row : rows) {
      Row first = firstOf.putIfAbsent(row.text(key), row);
      if (first != null && !Labels.same(first.text(column), row.text(column))) {
        return false;
      }
    }
    return true;
  }

  private Profile measure(int column) {
    Set<String> distinct = new HashSet<>();
    int texts = 0;
    int fractions = 0;
    int missing = 0;
    int runs = 0;
    String previous = null;
    for (Row row : rows) {
      double value = row.value(column);
      texts += row.isText(column) ? 1 : 0;
      missing += Double.isNaN(value) ? 1 : 0;
      fractions += row.isNumber(column) && value != Math.rint(value) ? 1 : 0;
      String word = word(row, column);
      if (!word.equals(previous)) {
        runs++;
        distinct.add(word);
      }
      previous = word;
    }
    return new Profile(rows.size(), texts, fractions, missing, runs, distinct);
  }

  /**
   * What a column holds.
   *
   * @param rows the number of cells
   * @param texts the cells that are not numbers
   * @param fractions the numbers that are not whole
   * @param missing the cells without a value
   * @param runs the stretches of equal cells
   * @param words the distinct cells
   */
  public record Profile(
      int rows, int texts, int fractions, int missing, int runs, Set<String> words) {
    /** Returns the number of distinct cells. */
    public int distinct() {
      return words.size();
    }

    boolean isText() {
      return 2 * texts > rows - missing;
    }

    boolean isWhole() {
      return texts == 0 && fractions == 0 && missing < rows;
    }

    boolean isMostlyUnique() {
      return 4 * distinct() > 3 * rows;
    }

    /** Returns the length of the distinct cells together. */
    long letters() {
      return words.stream().mapToLong(String::length).sum();
    }

    boolean isUnique() {
      return distinct() == rows;
    }

    boolean looksLikeLabels() {
      return (isText() || isWhole()) && distinct() <= Math.max(3, rows / 2);
    }

    /** Returns how many of the distinct cells are among the classes. */
    int known(Classes classes) {
      return (int) words.stream().filter(word -> classes.indexOf(word) >= 0).count();
    }
  }
}
