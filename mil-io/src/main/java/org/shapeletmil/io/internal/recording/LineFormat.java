package org.shapeletmil.io.internal.recording;

import com.google.common.base.Splitter;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Numbers;

/**
 * How the lines of a stream divide into cells.
 *
 * @param separator the character between cells; a space stands for any run of spaces
 * @param numbers how numbers are spelled
 */
record LineFormat(char separator, Numbers numbers) {
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
  private static final Splitter AT_SPACES = Splitter.on(' ').omitEmptyStrings();

  /** Returns the first separator that every line has, or else the space. */
  static LineFormat of(List<String> lines) {
    for (char separator : SEPARATORS) {
      if (lines.stream().allMatch(line -> unterminated(line).indexOf(separator) >= 0)) {
        boolean commas =
            separator == ';'
                && lines.stream().skip(1).anyMatch(line -> line.contains(","))
                && lines.stream().skip(1).noneMatch(line -> line.contains("."));
        return new LineFormat(separator, commas ? new Numbers(',', false) : Numbers.PLAIN);
      }
    }
    return new LineFormat(' ', Numbers.PLAIN);
  }

  List<String> cells(String line) {
    String row = separator == ';' ? line : unterminated(line);
    if (row.indexOf('"') < 0) {
      return (separator == ' ' ? AT_SPACES : Splitter.on(separator)).trimResults().splitToList(row);
    }
    try {
      return CsvReader.builder()
          .fieldSeparator(separator)
          .ofCsvRecord(row)
          .iterator()
          .next()
          .getFields()
          .stream()
          .map(Numbers::trim)
          .toList();
    } catch (CsvParseException e) {
      throw new InputException("the quotes do not enclose whole cells", e);
    }
  }

  /** Returns whether a line above rows of some width is neither their header nor one of them. */
  boolean isTitle(String line, int width) {
    List<String> cells = cells(line);
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    return line.startsWith("sep=")
        || (width > 1
            && !filled.isEmpty()
            && numbers.parse(filled.get(0)) == Numbers.TEXT
            && (cells.size() < width - 1
                || cells.size() == 1
                || (filled.size() == 1 && cells.get(0).equals(filled.get(0)))));
  }

  /** Some loggers end each row with a semicolon. */
  private static String unterminated(String line) {
    return line.endsWith(";") && line.indexOf(';') == line.length() - 1
        ? line.substring(0, line.length() - 1)
        : line;
  }
}
