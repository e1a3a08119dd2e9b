package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

/**
 * What stands above a table's data.
 *
 * @param titles the number of rows before the header or the data
 * @param header the names of the columns; empty if there are none
 * @param firstRow the first row of data
 * @param why the rule that found the header, or that there is none
 */
record Preamble(int titles, List<String> header, Row firstRow, String why) {
  /** Fewer rows or columns than this show no pattern. */
  private static final int ENOUGH = 6;

  /** A column of numbers may have a few words in it: typing errors, or a repeated header. */
  private static final int NUMBERS_FOR_EACH_WORD = 9;

  /**
   * Finds the titles and the header in the first rows, whose text is all kept.
   *
   * @param isId tells the ids of the samples that a table of labels is about
   */
  static Preamble of(List<Row> rows, ReadOptions options, Purpose purpose, Predicate<String> isId) {
    if (rows.isEmpty()) {
      throw purpose.nothing(
          purpose == Purpose.LABELS ? "the table has no rows" : "the file has no samples");
    }
    int titles = 0;
    while (titles < rows.size() - 1
        && (purpose != Purpose.LABELS || rows.get(titles).size() == 1)
        && isTitle(
            rows.get(titles),
            rows.subList(titles + 1, rows.size()),
            purpose.holdsValues(options))) {
      titles++;
    }
    Row first = rows.get(titles);
    List<Row> below = rows.subList(titles + 1, rows.size());
    Optional<String> why =
        options.header().isPresent()
            ? Optional.of(Layout.BY_FLAG).filter(any -> options.header().get())
            : whyHeader(first, below, options, purpose, isId);
    if (why.isEmpty()) {
      return new Preamble(
          titles,
          List.of(),
          first,
          options.header().isPresent() ? Layout.BY_FLAG : "the first row is like the others");
    }
    if (below.isEmpty()) {
      throw purpose.nothing(
          "the file has a header but no " + (purpose == Purpose.LABELS ? "rows" : "samples"));
    }
    List<String> names = first.allTexts();
    names.set(0, names.get(0).replaceFirst("^# *(?=.)", ""));
    if (hasRowNames(first, below)) {
      names.add(0, "");
    }
    return new Preamble(titles, names, below.get(0), why.get());
  }

  /** Returns whether a later row is data: no comment, and not the header again. */
  boolean isData(Row row) {
    return !isComment(row, firstRow.size())
        && (header.isEmpty()
            || (row.isNumber(0) && !header.get(0).equals("0"))
            || !row.text(0).equals(header.get(0))
            || !row.allTexts().equals(header));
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
  private static boolean isComment(Row row, int width) {
    if (row.size() == 1 && width > 1 && row.isText(0) && row.text(0).startsWith("```")) {
      return true;
    }
    return row.isText(0)
        && (row.text(0).startsWith("# ") || row.text(0).equals("#"))
        && (row.size() != width || width == 1)
        && !(row.isNumber(1) && row.isNumber(row.size() - 1));
  }

  /** A title is a few words, with no label at its start, above wider rows. */
  private static boolean isTitle(Row row, List<Row> below, boolean values) {
    int[] sizes = below.stream().mapToInt(Row::size).sorted().toArray();
    int width = sizes[sizes.length / 2];
    if (isComment(row, width) || row.text(0).startsWith("sep=")) {
      return true;
    }
    if (values && width == 1 && isWord(row, 0) && isWord(below.get(0), 0)) {
      return 2 * below.stream().filter(other -> other.isNumber(0)).count() > below.size();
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

  private static boolean isWord(Row row, int column) {
    return row.number(column) == Numbers.TEXT && !row.isDate(column);
  }

  private static Optional<String> whyHeader(
      Row first, List<Row> below, ReadOptions options, Purpose purpose, Predicate<String> isId) {
    Set<String> known = new HashSet<>(options.ignoredColumns());
    known.addAll(Binding.references(options));
    options.expectedSchema().ifPresent(schema -> known.addAll(schema.names()));
    if (purpose == Purpose.LABELS) {
      int last = first.size() - 1;
      boolean unlike =
          last > 0
              && first.allTexts().stream().noneMatch(isId)
              && below.stream().noneMatch(row -> row.text(last).equals(first.text(last)));
      return Optional.of("it has no id, and no label that comes again")
          .filter(
              any ->
                  unlike
                      || first.allTexts().stream()
                          .anyMatch(cell -> Columns.Role.of(cell) == Columns.Role.LABEL));
    }
    if (IntStream.range(0, first.size())
        .anyMatch(c -> first.isText(c) && isName(first.text(c), c, below, known))) {
      return Optional.of("it has a known name");
    }
    if (Binding.nameSteps(first.allTexts(), options)) {
      return Optional.of("it names the model's steps");
    }
    if (isFrameHeader(first, below, purpose)) {
      return Optional.of("it counts from 0, as a data frame's does");
    }
    if (purpose == Purpose.SAMPLES && namesPositions(first, below)) {
      return Optional.of("its numbers run evenly, as wavelengths do, beside a word above numbers");
    }
    boolean words =
        purpose == Purpose.SAMPLES
            ? namesNumbers(first, below)
            : IntStream.range(0, first.size())
                .anyMatch(c -> isWord(first, c) && (below.isEmpty() || !isWord(below.get(0), c)));
    if (!words && purpose != Purpose.ONE_SAMPLE && isDoubtful(first, below)) {
      throw Errors.at(first.line(), "this row may be a header or data")
          .withRemedy("use --header or --no-header");
    }
    return Optional.of("it has words above numbers").filter(any -> words);
  }

  /**
   * Without an empty corner, 0, 1, 2 could be a label or a time with its values, unless the file is
   * one matrix.
   */
  private static boolean isFrameHeader(Row first, List<Row> below, Purpose purpose) {
    boolean corner = first.text(0).isEmpty();
    Predicate<Row> counts =
        row ->
            row.size() > 1
                && IntStream.range(corner ? 1 : 0, row.size())
                    .allMatch(c -> row.text(c).equals(Integer.toString(corner ? c - 1 : c)));
    return (first.value(0) == 0 || corner)
        && counts.test(first)
        && below.stream().noneMatch(counts)
        && (corner
            ? !below.isEmpty() && below.get(0).value(0) == 0
            : purpose == Purpose.ONE_SAMPLE);
  }

  private static boolean namesPositions(Row first, List<Row> below) {
    return runsEvenly(first)
        && below.stream().noneMatch(Preamble::runsEvenly)
        && IntStream.range(0, first.size())
            .anyMatch(c -> isWord(first, c) && holdsNumbers(below, c))
        && !startsAgain(first, below);
  }

  private static boolean runsEvenly(Row row) {
    double[] numbers = Arrays.stream(row.values()).filter(Double::isFinite).toArray();
    int last = numbers.length - 1;
    return last >= 2 * ENOUGH
        && IntStream.range(0, last)
            .mapToDouble(c -> (numbers[c + 1] - numbers[c]) * last / (numbers[last] - numbers[0]))
            .allMatch(step -> step > 0.25 && step < 4);
  }

  /** Where a word may be a label, most columns of numbers must have one above them. */
  private static boolean namesNumbers(Row first, List<Row> below) {
    int numeric = 0;
    int named = 0;
    for (int column = 0; column < first.size(); column++) {

      if (!below.isEmpty() && holdsNumbers(below, column)) {
        numeric++;
        named += first.isText(column) ? 1 : 0;
      } else if (namesLists(first.text(column), column, below)) {
        return true;
      }
    }
    return !startsAgain(first, below)
        && (2 * named > numeric
            || (isWords(first)
                && first.texts().length > 3
                && first.isText(first.size() - 1)
                && first.isText(first.size() - 2)));
  }

  /** A word that also starts other rows is a label. */
  private static boolean startsAgain(Row first, List<Row> below) {
    return first.isText(0)
        && below.stream()
            .anyMatch(
                row ->
                    row.text(0).equals(first.text(0)) && !row.allTexts().equals(first.allTexts()));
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
    if (below.isEmpty() || startsAgain(first, below)) {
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
