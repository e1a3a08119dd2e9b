package org.shapeletmil.cli;

import com.google.common.base.Strings;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Rows of text in aligned columns. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  @CanIgnoreReturnValue
  Table row(Object... cells) {
    rows.add(Stream.of(cells).map(cell -> Text.oneLine(String.valueOf(cell))).toList());
    return this;
  }

  @CanIgnoreReturnValue
  Table headed(String first, List<?> rest) {
    return row(Stream.concat(Stream.of(first), rest.stream()).toArray());
  }

  void print(PrintWriter out, String indent) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths.merge(column, row.get(column).length(), Math::max);
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < row.size(); column++) {
        line.append(Strings.padEnd(row.get(column), widths.getOrDefault(column, 0) + 2, ' '));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
