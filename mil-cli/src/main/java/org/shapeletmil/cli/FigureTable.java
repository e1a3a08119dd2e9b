package org.shapeletmil.cli;

import com.google.common.collect.Maps;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Named rows of figures, such as those of baselines or of folds.
 *
 * @param title stands above the names
 * @param rows each has a name, and figures by JSON key
 */
record FigureTable(String title, List<Map<String, Object>> rows) {
  /** Returns the headings and then the rows, as text. */
  List<List<String>> cells() {
    List<String> keys =
        rows.stream()
            .flatMap(row -> Maps.filterValues(row, Number.class::isInstance).keySet().stream())
            .distinct()
            .toList();
    List<List<String>> cells = new ArrayList<>();
    cells.add(Stream.concat(Stream.of(title), keys.stream().map(FigureTable::heading)).toList());
    for (Map<String, Object> row : rows) {
      cells.add(
          Stream.concat(
                  Stream.of(String.valueOf(row.get("name"))),
                  keys.stream().map(key -> figure(key, row.getOrDefault(key, Double.NaN))))
              .toList());
    }
    return cells;
  }

  void print(PrintWriter out) {
    Table table = new Table();
    cells().forEach(row -> table.row(row.toArray()));
    out.println();
    table.print(out, "");
  }

  private static String heading(String key) {
    return key.equals("auc") ? "AUC" : key.replace("balancedA", "balanced a");
  }

  private static String figure(String key, Object value) {
    return value instanceof Double number ? TargetScorecard.number(key, number) : value.toString();
  }
}
