package org.shapeletmil.io.internal.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Timestamps;

/** Puts the rows of a series in long form into the order of their times. */
final class TimeOrder {
  private final int column;
  private final boolean numeric;

  /** Prepares to sort by a column, or to keep the file's order if it is {@link Columns#NONE}. */
  TimeOrder(Table table, int column) {
    this.column = column;
    numeric = column != Columns.NONE && !table.profile(column).isText();
    if (column != Columns.NONE) {
      for (Row row : table.rows()) {
        if (numeric ? !row.isNumber(column) : Timestamps.parse(row.text(column)) == null) {
          throw Errors.at(row.line(), Timestamps.complaint(row.text(column)));
        }
      }
    }
  }

  List<Row> sort(List<Row> rows) {
    if (column == Columns.NONE) {
      return rows;
    }
    Map<BigDecimal, Row> sorted = new TreeMap<>();
    for (Row row : rows) {
      Row other = sorted.put(time(row), row);
      if (other != null) {
        throw new InputException(
            "this series has the time "
                + Errors.quote(row.text(column))
                + " twice, on lines "
                + other.line()
                + " and "
                + row.line());
      }
    }
    return List.copyOf(sorted.values());
  }

  private BigDecimal time(Row row) {
    BigDecimal time = Timestamps.parse(row.text(column));
    // Nanoseconds since 1970 have more digits than a double.
    return (numeric && Math.abs(row.value(column)) < 1e15) || time == null
        ? BigDecimal.valueOf(row.value(column))
        : time;
  }
}
