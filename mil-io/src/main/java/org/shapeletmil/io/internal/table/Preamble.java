package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;

/**
 * What stands above a table's data.
 *
 * @param titles the number of rows before the header or the data
 * @param header the names of the columns; empty if there are none
 * @param firstRow the first row of data
 */
record Preamble(int titles, List<String> header, Row firstRow) {
  /** Fewer rows or columns than this show no pattern. */
  private static final int ENOUGH = 6;

  /** A column of numbers may have a few words in it: typing errors, or a repeated header. */
  private static final int NUMBERS_FOR_EACH_WORD = 9;

  /** Finds the titles and the header in the first rows, whose text is all kept. */
  static Preamble of(List<Row> rows, ReadOptions options) {
    if (rows.isEmpty()) {
      throw new InputException("the file has no samples");
    }
    int titles = titlesIn(rows);
    Row first = rows.get(titles);
    List<Row> below = rows.subList(titles + 1, rows.size());
    if (!options.header().orElseGet(() -> isHeader(first, below, options))) {
      return new Preamble(titles, List.of(), first);
    }
    if (below.isEmpty()) {
      throw new InputException("the file has a header but no samples");
    }
    List<String> names = first.allTexts();
    names.set(0, names.get(0).replaceFirst("^# *(?=.)", ""));
    if (hasRowNames(first, below)) {
      names.add(0, "");
    }
    return new Preamble(titles, names, below.get(0));
  }

  /** Returns how many of the first rows, whose text is all kept, are titles. */
  static int titlesIn(List<Row> rows) {
    int titles = 0;
    while (titles < rows.size() - 1
        && isTitle(rows.get(titles), rows.subList(titles + 1, rows.size()))) {
      titles++;
    }
    return titles;
  }

  /** R writes a name before each row, and no cell for those names in the header. */
  private static boolean hasRowNames(Row header, List<Row> below) {
    boolean lastNameMissing =
        Columns.Role.of(header.text(0)) != Columns.Role.VALUE
            && below.stream().anyMatch(row -> row.isNumber(1) && row.value(1) % 1 != 0)
            && Columns.Role.of(header.text(0)) != Columns.Role.TIME;
    return !lastNameMissing
        && header.cells() == header.size()
        && below.size() > 1
        && below.stream()
            .allMatch(
                row -> row.cells() == header.size() + 1 && (row.isText(0) || row.value(0) % 1 == 0))
        && below.stream().anyMatch(row -> row.size() > header.size())
        && below.stream().map(row -> row.text(0)).distinct().count() == below.size();
  }

  /** Returns whether a row is a remark such as "# second batch", or the fence of a code block. */
  static boolean isComment(Row row, int width) {
    if (row.size() == 1 && width > 1 && row.isText(0) && row.text(0).startsWith("```")) {
      return true;
    }
    return row.isText(0)
        && (row.text(0).startsWith("# ") || row.text(0).equals("#"))
        && (row.size() != width || width == 1)
        && !(row.isNumber(1) && row.isNumber(row.size() - 1));
  }

  /** A title is a few words, with no label at its start, above wider rows. */
  private static boolean isTitle(Row row, List<Row> below) {
    int[] sizes = below.stream().mapToInt(Row::size).sorted().toArray();
    int width = sizes[sizes.length / 2];
    if (isComment(row, width) || row.text(0).startsWith("sep=")) {
      return true;
    }
    int filled = row.texts().length;
    int start = row.textColumns()[0];
    // A data frame of one column has no name above its index.
    if (width == 2 && start == 1 && row.size() == 2 && below.get(0).isNumber(1)) {
      return false;
    }
    long numbers = Arrays.stream(row.values()).filter(Double::isFinite).count();
    boolean wordsAboveNumbers =
        numbers * 2 < filled
            && row.size() != width
            && below.get(0).size() == width
            && isWords(below.get(0));
    return row.isText(start)
        && ((2 * filled <= width && 2 * numbers < filled) || wordsAboveNumbers)
        && below.stream().noneMatch(other -> other.text(start).equals(row.text(start)));
  }

  private static boolean isWords(Row row) {
    return row.size() > 2 && Arrays.stream(row.values()).noneMatch(Double::isFinite);
  }

  private static boolean isHeader(Row first, List<Row> below, ReadOptions options) {
    Set<String> known = new HashSet<>(options.ignoredColumns());
    Stream.of(
            options.labelColumn(),
            options.idColumn(),
            options.timeColumn(),
            options.groupColumn(),
            options.channelColumn())
        .forEach(column -> column.ifPresent(known::add));
    options.expectedSchema().ifPresent(schema -> known.addAll(schema.names()));
    int numeric = 0;
    int named = 0;
    for (int column = 0; column < first.size(); column++) {
      if (first.isText(column) && isName(first.text(column), column, below, known)) {
        return true;
      }
      if (!below.isEmpty() && holdsNumbers(below, column)) {
        numeric++;
        named += first.isText(column) ? 1 : 0;
      } else if (namesLists(first.text(column), column, below)) {
        return true;
      }
    }
    if (below.stream()
        .anyMatch(
            row ->
                first.isText(0)
                    && row.text(0).equals(first.text(0))
                    && !row.allTexts().equals(first.allTexts()))) {
      return false;
    }
    if (2 * named > numeric
        || (isWords(first)
            && first.texts().length > 3
            && first.isText(first.size() - 1)
            && first.isText(first.size() - 2))) {
      return true;
    }
    if (isDoubtful(first, below)) {
      throw Errors.at(first.line(), "this row may be a header or data")
          .withRemedy("use --header or --no-header");
    }
    return false;
  }

  private static boolean isName(String cell, int column, List<Row> below, Set<String> known) {
    Columns.Role role = Columns.Role.of(cell);
    boolean mayBeLabel =
        cell.length() == 1 || cell.equalsIgnoreCase("target") || cell.equalsIgnoreCase("bag");
    if (!known.contains(cell) && (role == Columns.Role.VALUE || (mayBeLabel && column == 0))) {
      return false;
    }
    // Joined files repeat their header, so only a repeat among numbers shows that this is a label.
    return below.stream().noneMatch(row -> row.text(column).equals(cell) && !isRepeat(row, column));
  }

  private static boolean namesLists(String cell, int column, List<Row> below) {
    return !below.isEmpty()
        && cell.matches("\\p{L}[\\p{L}\\d_ ]*")
        && below.stream().allMatch(row -> ListCells.isPlainlyList(row.text(column)));
  }

  private static boolean isRepeat(Row row, int column) {
    return IntStream.range(0, row.size())
            .anyMatch(
                c ->
                    c != column
                        && row.isText(c)
                        && Columns.Role.of(row.text(c)) != Columns.Role.VALUE)
        || isWords(row);
  }

  private static boolean holdsNumbers(List<Row> rows, int column) {
    int balance = 0;
    for (Row row : rows) {
      balance += row.isNumber(column) ? 1 : row.isText(column) ? -NUMBERS_FOR_EACH_WORD : 0;
    }
    return balance > 0;
  }

  /** Numbers can name columns, and words above words can be names. */
  private static boolean isDoubtful(Row first, List<Row> below) {
    if (below.isEmpty()) {
      return false;
    }
    boolean telling =
        first.size() > ENOUGH + 1
            || (first.size() > 2
                && first.value(0) == 0
                && first.value(1) == 1
                && below.size() >= ENOUGH);
    if (telling && countsColumns(first) && below.stream().noneMatch(Preamble::countsColumns)) {
      return true;
    }
    if (below.size() < ENOUGH || !first.isText(0)) {
      return false;
    }
    if (below.stream().noneMatch(row -> row.isText(0))) {
      return true;
    }
    int last = first.size() - 1;
    Set<String> labels = below.stream().map(row -> row.text(0)).collect(Collectors.toSet());
    String letters = below.stream().map(row -> row.text(last)).collect(Collectors.joining());
    return last > 0
        && first.isText(last)
        && !labels.contains(first.text(0))
        && 2 * labels.size() <= below.size()
        && first.text(last).chars().anyMatch(letter -> letters.indexOf(letter) < 0);
  }

  private static boolean countsColumns(Row row) {
    return (row.value(1) == 0 || row.value(1) == 1 || row.value(1) == 2)
        && IntStream.range(2, row.size()).allMatch(c -> row.value(c) == row.value(c - 1) + 1);
  }
}
