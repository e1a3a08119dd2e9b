package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * The values of a table's rows, and what each row says of its sample.
 *
 * @param table the table
 * @param layout the roles of its columns
 * @param columns the columns of values
 * @param lists whether each of those holds a list of numbers
 */
record Values(Table table, Layout layout, int[] columns, boolean lists) {
  /** A number in brackets, or with its sign or its unit behind it. */
  static final Pattern MISSPELT =
      Pattern.compile("\\([\\d.,]+\\)|[\\d.,]+-|-?\\d+[.,]\\d+ ?\\D{1,5}");

  /** Returns the values of a row that is whole: its cells, or its lists one after another. */
  double[] of(Row row) {
    return lists ? Doubles.concat(listsOf(row)) : row.numbers(columns);
  }

  double[][] listsOf(Row row) {
    return Errors.onLine(
        row.line(),
        () ->
            Arrays.stream(columns)
                .mapToObj(c -> ListCells.parse(row.text(c)))
                .toArray(double[][]::new));
  }

  List<String> names() {
    return lists && columns.length == 1 ? List.of() : table.columns().names(columns);
  }

  Origin origin(Row row) {
    double weight = table.weight(row);
    if (layout.has(Part.WEIGHT)) {
      checkNumbers(row, new int[] {layout.column(Part.WEIGHT)});
      weight = row.value(layout.column(Part.WEIGHT));
    }
    int[] ids = layout.ids();
    return new Origin(
        row.line(),
        ids.length == 0
            ? null
            : ids.length == 1
                ? row.text(ids[0])
                : Arrays.stream(ids).mapToObj(row::text).collect(Collectors.joining("/")),
        layout.has(Part.LABEL) ? table.label(row, layout.column(Part.LABEL)) : null,
        weight,
        layout.has(Part.GROUP) ? row.text(layout.column(Part.GROUP)) : null);
  }

  /** Refuses a row with too many or too few cells, or with a word among its values. */
  void check(Row row) {
    checkWidth(row);
    if (!lists) {
      checkNumbers(row, columns);
    }
  }

  void checkNumbers(Row row, int[] among) {
    for (int column : row.textColumns()) {
      if (row.number(column) == Numbers.TEXT && Arrays.binarySearch(among, column) >= 0) {
        String cell = row.text(column);
        InputException error =
            Errors.at(
                row.line(),
                Errors.quote(cell)
                    + " in "
                    + table.columns().describe(column)
                    + " is not a finite number");
        if (cell.matches("[-+]?[\\d.,]*\\d[.,]\\d+") && !table.isDeclared()) {
          throw error.withRemedy(
              "--format table:decimal=comma or table:decimal=point sets the decimal mark");
        }
        if (MISSPELT.matcher(cell).matches()) {
          throw error.withRemedy("write numbers plainly, as in -0.5");
        }
        throw table.profile(column).isText() ? error.withRemedy(remedyForWords(column)) : error;
      }
    }
  }

  private String remedyForWords(int column) {
    String flagged = table.columns().reference(column);
    // Leaving out the names of channels would string the channels together.
    boolean channels =
        layout.has(Part.ID)
            && !layout.has(Part.CHANNEL)
            && !layout.hasBagName()
            && !table.determines(layout.column(Part.ID), column)
            && (columns.length == 2 || layout.hasNumberedValues() || !table.columns().areNamed())
            && table.profile(column).looksLikeLabels();
    if (!channels) {
      return "--ignore-columns " + flagged + " leaves the column out";
    }
    return "use --channel-column "
        + flagged
        + " if it names channels, or "
        + (layout.has(Part.TIME) ? "" : "--kind bags ")
        + "--ignore-columns "
        + flagged
        + (layout.has(Part.TIME) ? " to leave it out" : " if the rows are instances");
  }

  void checkWidth(Row row) {
    if (isOddWidth(row)) {
      throw mismatch(row);
    }
  }

  boolean isOddWidth(Row row) {
    int width = table.columns().width();
    return row.size() > width || row.cells() < width;
  }

  InputException mismatch(Row row) {
    int width = table.columns().width();
    int found = row.size() > width ? row.size() : row.cells();
    return Errors.at(
        row.line(),
        "expected "
            + width
            + " columns but found "
            + found
            + (layout.has(Part.SEQUENCE)
                ? ""
                : " (values: " + layout.free(found).length + ", not " + columns.length + ")"));
  }
}
