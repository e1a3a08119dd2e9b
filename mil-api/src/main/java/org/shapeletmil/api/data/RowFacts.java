package org.shapeletmil.api.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What a data set may know of its rows beside their ids, labels and weights. Each part has an entry
 * for every row, or none.
 */
record RowFacts(
    List<String> groups, double[] targets, boolean[] events, Map<String, List<String>> columns) {
  static final RowFacts NONE = new RowFacts(List.of(), new double[0], new boolean[0], Map.of());

  RowFacts {
    groups = ImmutableList.copyOf(groups);
    columns = ImmutableSortedMap.copyOf(Maps.transformValues(columns, ImmutableList::copyOf));
  }

  RowFacts subset(int[] rows) {
    boolean[] kept = new boolean[events.length == 0 ? 0 : rows.length];
    for (int k = 0; k < kept.length; k++) {
      kept[k] = events[rows[k]];
    }
    return new RowFacts(
        subset(groups, rows),
        Doubles.toArray(subset(Doubles.asList(targets), rows)),
        kept,
        Maps.transformValues(columns, cells -> subset(cells, rows)));
  }

  private static <T> List<T> subset(List<T> all, int[] rows) {
    return all.isEmpty() ? all : Arrays.stream(rows).mapToObj(all::get).toList();
  }
}
