package org.shapeletmil.io.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Timestamps;

/**
 * A row of a table. Numbers are held as numbers only, except in the few columns that may turn out
 * to be labels or ids.
 *
 * @param line where it starts
 * @param values its cells up to the last that is not empty, as {@link Numbers#parse} reads them
 * @param cells the number of cells, with any empty ones at the end
 * @param textColumns the columns whose text is kept, rising
 * @param texts their text
 */
public record Row(long line, double[] values, int cells, int[] textColumns, String[] texts) {
  /** Returns a row of one word, which stands on no line. */
  public static Row of(String word) {
    return new Row(
        0, new double[] {Numbers.PLAIN.parse(word)}, 1, new int[] {0}, new String[] {word});
  }

  int size() {
    return values.length;
  }

  double value(int column) {
    return column < values.length ? values[column] : Double.NaN;
  }

  /** Returns a cell as a value of a sample, for which True is 1 and False is 0. */
  double number(int column) {
    if (!isText(column)) {
      return value(column);
    }
    String word = text(column);
    return word.equalsIgnoreCase("true") ? 1 : word.equalsIgnoreCase("false") ? 0 : Numbers.TEXT;
  }

  double[] numbers(int[] columns) {
    double[] numbers = new double[columns.length];
    for (int j = 0; j < numbers.length; j++) {
      numbers[j] = number(columns[j]);
    }
    return numbers;
  }

  /** Returns whether another row has the same cells in some columns. */
  boolean agrees(Row other, int... columns) {
    for (int column : columns) {
      if (Double.compare(value(column), other.value(column)) != 0
          || (Arrays.binarySearch(textColumns, column) >= 0
              && !text(column).equals(other.text(column)))) {
        return false;
      }
    }
    return true;
  }

  boolean isText(int column) {
    return value(column) == Numbers.TEXT;
  }

  /** Returns whether a cell is a date or a clock time. */
  boolean isDate(int column) {
    return isText(column)
        && Arrays.stream(Timestamps.DateOrder.values())
            .anyMatch(order -> Timestamps.parse(text(column), order) != null);
  }

  boolean isNumber(int column) {
    return Double.isFinite(value(column));
  }

  /** Returns a cell as a word, in which each accented letter has one spelling. */
  public String text(int column) {
    return Normalizer.normalize(Numbers.trim(verbatim(column)), Normalizer.Form.NFC);
  }

  /** Returns a cell with any spaces that its quotes protect. */
  String verbatim(int column) {
    int slot = Arrays.binarySearch(textColumns, column);
    if (slot >= 0) {
      return texts[slot];
    }
    return isNumber(column) ? Numbers.format(values[column]) : "";
  }

  /** Returns the cells as words, up to the last that is not empty. */
  public List<String> allTexts() {
    List<String> all = new ArrayList<>();
    for (int column = 0; column < size(); column++) {
      all.add(text(column));
    }
    return all;
  }
}
