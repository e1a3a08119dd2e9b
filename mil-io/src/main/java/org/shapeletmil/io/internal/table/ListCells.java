package org.shapeletmil.io.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

/** Cells that hold a list of numbers, as data frames write arrays: {@code [0.5, 0.7]}. */
final class ListCells {
  private static final Pattern OPENING =
      Pattern.compile("^(array\\(\\[|tensor\\(\\[|c\\(|[\\[({])");
  private static final Pattern TYPE = Pattern.compile("np\\.(float|int)\\d+|, ?(dtype|device)=.*");
  private static final CharMatcher BRACKETS = CharMatcher.anyOf("[](){}'\"");
  private static final Splitter SPACED = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Splitter PUNCTUATED = Splitter.on(CharMatcher.anyOf(",;|")).trimResults();

  /** Fewer numbers than this, without brackets, may be a date or a number with a comma. */
  private static final int LEAST_BARE = 4;

  /** Whether a column holds lists is judged from this many rows; a later fault is an error. */
  private static final int SAMPLE_ROWS = 8;

  private ListCells() {}

  /**
   * Returns the columns of lists. Whole numbers without brackets may be the words of a string, so
   * they count only if numbers are wanted.
   */
  static int[] columnsOf(Shape shape) {
    List<Row> rows =
        shape.table.rows().subList(0, Math.min(SAMPLE_ROWS, shape.table.rows().size()));
    boolean wanted = shape.wants(DataKind.SERIES) || shape.wants(DataKind.BAGS);
    return shape.wants(DataKind.STRINGS)
        ? new int[0]
        : Arrays.stream(shape.free)
            .filter(c -> rows.stream().allMatch(row -> row.isText(c) && isList(row.text(c))))
            .filter(c -> wanted || rows.stream().anyMatch(row -> isPlainlyList(row.text(c))))
            .toArray();
  }

  /** Returns whether a cell is a list with brackets or fractions, which no string of words has. */
  static boolean isPlainlyList(String cell) {
    return (OPENING.matcher(cell).find() || cell.contains(".")) && isList(cell);
  }

  static boolean isList(String cell) {
    List<String> items = items(cell);
    return items.size() >= (OPENING.matcher(cell).find() ? 2 : LEAST_BARE)
        && items.stream()
            .allMatch(item -> item.equals("...") || Numbers.PLAIN.parse(item) != Numbers.TEXT);
  }

  /** Returns the numbers in a cell. */
  static double[] parse(String cell) {
    List<String> items = items(cell);
    if (items.contains("...")) {
      throw Errors.refusal(
          "the list was shortened with '...' when it was written", "write all its numbers");
    }
    if (CharMatcher.is('[').countIn(cell) > 1) {
      throw Errors.refusal(
          "the cell holds a list of lists", "give each channel a column, or each instance a row");
    }
    return items.stream().mapToDouble(Numbers.PLAIN::require).toArray();
  }

  private static List<String> items(String cell) {
    String bare =
        BRACKETS.removeFrom(TYPE.matcher(OPENING.matcher(cell).replaceFirst("")).replaceAll(""));
    return (CharMatcher.anyOf(",;|").matchesAnyOf(bare) ? PUNCTUATED : SPACED).splitToList(bare);
  }
}
