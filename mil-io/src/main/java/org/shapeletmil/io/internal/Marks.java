package org.shapeletmil.io.internal;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;

/** Gathers the further {@linkplain Dataset#columns columns} of a data set, row by row. */
public final class Marks {
  private final Map<String, List<String>> columns = new HashMap<>();
  private int rows;

  /** Returns a row's cells by column. */
  public static Map<String, String> of(Dataset data, int row) {
    return Maps.transformValues(data.columns(), cells -> cells.get(row));
  }

  /**
   * Adds a row.
   *
   * @throws InputException if its fold is missing, or it has other columns than the first
   */
  public void add(Map<String, String> marks) {
    if (Labels.isMissing(marks.getOrDefault(Dataset.FOLDS, "none given"))) {
      throw new InputException("the fold is missing");
    }
    if (rows++ > 0 && !marks.keySet().equals(columns.keySet())) {
      throw new InputException(
          "only some samples have the "
              + Few.of(Sets.symmetricDifference(marks.keySet(), columns.keySet()), "column"));
    }
    marks.forEach(
        (name, cell) -> columns.computeIfAbsent(name, any -> new ArrayList<>()).add(cell));
  }

  /** Returns the name of a column in which two rows differ, spare ones aside. */
  public static Optional<String> difference(Map<String, String> one, Map<String, String> other) {
    return one.keySet().stream()
        .filter(name -> !name.startsWith(Dataset.SPARE))
        .filter(name -> !Labels.same(one.getOrDefault(name, ""), other.getOrDefault(name, "")))
        .sorted()
        .findFirst();
  }

  /** Returns data with the columns. */
  public Dataset on(Dataset data) {
    return data.withColumns(columns);
  }
}
