package org.shapeletmil.io.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Remembered;

/**
 * How a table is written.
 *
 * @param separator the character between cells; a space stands for any run of spaces
 * @param quote the character around cells that hold a separator
 * @param numbers how numbers are spelled
 */
record Dialect(char separator, char quote, Numbers numbers) {
  /** A quote character that no text has. */
  static final char NO_QUOTE = '\0';

  static final ImmutableMap<String, Character> SEPARATORS =
      ImmutableMap.of("tab", '\t', "semicolon", ';', "comma", ',', "bar", '|', "space", ' ');

  private static final int SNIFFED_LINES = 40;
  private static final int SNIFFED_LENGTH = 400;
  private static final Pattern NOT_SEPARATING = Pattern.compile("\"[^\"]*\"|(?<=[,;|])[ \t]+");
  private static final Pattern SPACED_DECIMAL_COMMAS =
      Pattern.compile("[^ ,]+( +[^ ,]+)? +[-+]?\\d+(,\\d[^ ,]*)?( +[^ ,]+(,\\d[^ ,]*)?)+,?");
  private static final Pattern LIST = Pattern.compile("\\.\\d{1,20};[-+]?\\d{1,20}\\.");
  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /**
   * Returns the first lines, without what cannot separate cells; or just the one that declares the
   * separator.
   */
  static List<String> firstLines(DataSource source, int skip) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader text = source.openText()) {
      for (Iterator<String> all = text.lines().skip(skip).iterator();
          all.hasNext() && lines.size() < SNIFFED_LINES; ) {
        String line = nextRow(all);
        if (line.length() == 5
            && line.startsWith("sep=")
            && SEPARATORS.containsValue(line.charAt(4))) {
          return List.of(line);
        }
        if (!line.isEmpty() && !line.startsWith("# ")) {
          String start = line.substring(0, Math.min(line.length(), SNIFFED_LENGTH));
          lines.add(NOT_SEPARATING.matcher(line.indexOf('"') < 0 ? start : line).replaceAll("_"));
        }
      }
    }
    return lines;
  }

  /** Returns the first separator, in the order of {@link #SEPARATORS}, that most lines have. */
  static char separatorOf(List<String> lines) {
    if (lines.size() == 1 && lines.get(0).matches("sep=[\t;,|]")) {
      return lines.get(0).charAt(4);
    }
    if (holdsLists(lines)) {
      return ',';
    }
    // Under a header with bars alone, commas are decimal marks.
    boolean bars =
        2 * lines.stream().filter(line -> line.contains("|")).count() > lines.size()
            && lines.stream().anyMatch(line -> line.contains("|") && !line.contains(","));
    for (char separator : SEPARATORS.values()) {
      int count = 0;
      for (String line : lines) {
        count += separates(separator, line) ? 1 : 0;
      }
      if (2 * count > lines.size() && !(bars && separator == ',')) {
        return separator;
      }
    }
    return '\t';
  }

  /**
   * Returns whether most lines are one number with a decimal comma. Unless the user says so, the
   * digits after it must show it: they start with a zero, or have one length and no sign beside
   * signed numbers.
   */
  static boolean isOneColumn(List<String> lines, boolean said) {
    List<String> numbers = lines.stream().filter(ONE_NUMBER.asMatchPredicate()).toList();
    List<String> fractions =
        numbers.stream()
            .filter(line -> line.contains(","))
            .map(line -> line.substring(line.indexOf(',') + 1))
            .toList();
    return 2 * fractions.size() > lines.size()
        && (said
            || fractions.stream().anyMatch(digits -> digits.length() > 1 && digits.startsWith("0"))
            || (numbers.stream().anyMatch(line -> line.startsWith("-"))
                && lines.stream().noneMatch(line -> line.contains(",-"))
                && fractions.size() > SNIFFED_LINES / 2
                && fractions.stream().allMatch(digits -> digits.length() == 3)));
  }

  /** Under a header with commas alone, semicolons between fractions part the numbers in a cell. */
  private static boolean holdsLists(List<String> lines) {
    return lines.size() > 1
        && lines.get(0).contains(",")
        && CharMatcher.anyOf(";\t").matchesNoneOf(lines.get(0))
        && lines.stream().skip(1).allMatch(line -> line.contains(",") && LIST.matcher(line).find());
  }

  /** Returns the next line, and a few more while a quoted cell is open. */
  private static String nextRow(Iterator<String> lines) {
    StringBuilder row = new StringBuilder(lines.next());
    for (int more = 0;
        more < SNIFFED_LINES && lines.hasNext() && CharMatcher.is('"').countIn(row) % 2 == 1;
        more++) {
      row.append(lines.next());
    }
    return row.toString().strip();
  }

  private static boolean separates(char separator, String line) {
    // A semicolon that closes a row of other separators only ends it.
    boolean closing =
        separator == ';'
            && line.indexOf(';') == line.length() - 1
            && CharMatcher.anyOf(", ").countIn(line) > 1;
    return line.indexOf(separator) >= 0
        && !closing
        && !(separator == ','
            && line.length() <= SNIFFED_LENGTH
            && SPACED_DECIMAL_COMMAS.matcher(line).matches());
  }

  /**
   * Returns this dialect with the decimal mark that the rows, read with points, show.
   *
   * @throws InputException if their commas could as well separate thousands
   */
  Dialect withNumbersOf(List<Row> rows, ReadOptions options) {
    Numbers comma = new Numbers(',', false);
    Numbers groupedComma = new Numbers(',', true);
    Numbers groupedPoint = new Numbers('.', true);
    int points = 0;
    int commas = 0;
    int doubtful = 0;
    int wholes = 0;
    InputException doubt = null;
    for (Row row : rows) {
      for (String cell : row.texts()) {
        if (cell.indexOf(',') < 0) {
          boolean number = Double.isFinite(Numbers.PLAIN.parse(cell));
          points += number && cell.indexOf('.') >= 0 ? 1 : 0;
          wholes += number ? 1 : 0;
        } else if (MAYBE_THOUSANDS.matcher(Numbers.trim(cell)).matches()) {
          doubtful++;
          doubt =
              doubt == null
                  ? Errors.at(
                      row.line(),
                      Errors.quote(cell) + " may have a decimal comma or a thousands separator")
                  : doubt;
        } else if (Double.isFinite(comma.parse(cell))) {
          commas++;
        } else if (Double.isFinite(groupedComma.parse(cell))) {
          return with(groupedComma);
        } else if (Double.isFinite(groupedPoint.parse(cell))) {
          return with(groupedPoint);
        }
      }
    }
    if (commas > 0) {
      return commas + doubtful >= points ? with(comma) : this;
    }
    if (doubt == null) {
      return this;
    }
    if (points > 0 && separator != ';') {
      return with(groupedPoint);
    }
    if (points == 0 && separator == ';' && doubtful >= wholes) {
      return with(comma);
    }
    Optional<String> known = Remembered.DECIMAL.expected(options);
    if (known.isPresent()) {
      return with(known.get().equals("comma") ? groupedComma : groupedPoint);
    }
    throw doubt.withRemedy("use --format table:decimal=comma or --format table:decimal=point");
  }

  /** Returns whether most rows are numbers that end in a semicolon that separates nothing. */
  boolean closesRows(DataSource source) {
    List<String> lines = Lines.first(SNIFFED_LINES, source, "#");
    return separator != ';'
        && 2
                * lines.stream()
                    .filter(
                        line ->
                            line.indexOf(';') == line.length() - 1
                                && Splitter.on(CharMatcher.anyOf(separator + ";"))
                                        .splitToStream(line)
                                        .filter(cell -> Double.isFinite(numbers.parse(cell)))
                                        .count()
                                    > 1)
                    .count()
            > lines.size();
  }

  Dialect with(Numbers spelling) {
    return new Dialect(separator, quote, spelling);
  }

  String separatorName() {
    return Maps.filterValues(SEPARATORS, c -> c == separator).keySet().iterator().next();
  }

  String decimalName() {
    return numbers.decimal() == ',' ? "comma" : "point";
  }
}
