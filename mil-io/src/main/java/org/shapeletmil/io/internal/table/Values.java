package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * The values of a table's rows, and what each row says of its sample.
 *
 * @param shape the table and the roles of its columns
 * @param columns the columns of values
 * @param lists whether each of those holds a list of numbers
 */
record Values(Shape shape, int[] columns, boolean lists) {
  /** A number in brackets, or with its sign or its unit behind it. */
  static final Pattern MISSPELT =
      Pattern.compile("\\([\\d.,]+\\)|[\\d.,]+-|-?\\d+[.,]\\d+ ?\\D{1,5}");

  static Values of(Shape shape) {
    boolean lists = shape.has(Part.LIST);
    return new Values(shape, lists ? shape.layout.columns(Part.LIST) : shape.free, lists);
  }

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
    return (lists && columns.length == 1)
            || (shape.columns.areCounted() && shape.table.purpose() == Purpose.ONE_SAMPLE)
        ? List.of()
        : shape.columns.names(columns);
  }

  @Nullable String id(Row row) {
    int[] ids = shape.layout.columns(Part.ID);
    return ids.length == 0
        ? null
        : ids.length == 1
            ? row.text(ids[0])
            : Arrays.stream(ids).mapToObj(row::text).collect(Collectors.joining("/"));
  }

  Origin origin(Row row) {
    double weight = shape.table.weight(row);
    if (shape.has(Part.WEIGHT)) {
      checkNumbers(row, new int[] {shape.layout.column(Part.WEIGHT)});
      weight = row.value(shape.layout.column(Part.WEIGHT));
    }
    return new Origin(
        row.line(),
        id(row),
        shape.has(Part.LABEL) ? shape.table.label(row, shape.layout.column(Part.LABEL)) : null,
        weight,
        shape.has(Part.GROUP) ? row.text(shape.layout.column(Part.GROUP)) : null,
        shape.marks(row));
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
                    + shape.columns.describe(column)
                    + " is not a finite number");
        if (cell.matches("[-+]?[\\d.,]*\\d[.,]\\d+") && !shape.table.isDeclared()) {
          throw error.withRemedy(
              "--format table:decimal=comma or table:decimal=point sets the decimal mark");
        }
        if (MISSPELT.matcher(cell).matches()) {
          throw error.withRemedy("write numbers plainly, as in -0.5");
        }
        throw shape.table.profile(column).isText()
            ? error.withRemedy(remedyForWords(column))
            : error;
      }
    }
  }

  private String remedyForWords(int column) {
    String flagged = shape.columns.reference(column);
    // Leaving out the names of channels would string the channels together.
    boolean channels =
        shape.has(Part.ID)
            && !shape.has(Part.CHANNEL)
            && !shape.layout.hasBagName()
            && !shape.table.determines(shape.layout.column(Part.ID), column)
            && (columns.length == 2 || shape.hasNumberedValues() || !shape.columns.areNamed())
            && shape.table.profile(column).looksLikeLabels();
    if (!channels) {
      return "--ignore-columns " + flagged + " leaves the column out";
    }
    return "use --channel-column "
        + flagged
        + " if it names channels, or "
        + (shape.has(Part.TIME) ? "" : "--kind bags ")
        + "--ignore-columns "
        + flagged
        + (shape.has(Part.TIME) ? " to leave it out" : " if the rows are instances");
  }

  void checkWidth(Row row) {
    if (isOddWidth(row)) {
      throw mismatch(row);
    }
  }

  boolean isOddWidth(Row row) {
    int width = shape.columns.width();
    return row.size() > width || row.cells() < width;
  }

  InputException mismatch(Row row) {
    int width = shape.columns.width();
    int found = row.size() > width ? row.size() : row.cells();
    return Errors.at(
        row.line(),
        "expected "
            + width
            + " columns but found "
            + found
            + (shape.has(Part.SEQUENCE) || lists
                ? ""
                : " (values: "
                    + shape.layout.free(found).length
                    + ", not "
                    + columns.length
                    + ")"));
  }
}
