package org.shapeletmil.boost.internal.sampling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the rows that must share a fold: those of one named group, and equal samples. */
final class Groups {
  /** A forest in which each group's root is its first row. */
  private final int[] parents;

  private Groups(int rows) {
    parents = IntStream.range(0, rows).toArray();
  }

  /**
   * Returns the first row of each row's group.
   *
   * @param named each row's group as the user named it, or no entries
   * @param contents each sample's fingerprint
   */
  static int[] of(List<String> named, long[] contents) {
    Groups groups = new Groups(contents.length);
    groups.joinEqual(row -> contents[row]);
    if (!named.isEmpty()) {
      groups.joinEqual(named::get);
    }
    return IntStream.range(0, contents.length).map(groups::root).toArray();
  }

  private <K> void joinEqual(IntFunction<K> keyOf) {
    Map<K, Integer> firstRows = new HashMap<>();
    for (int row = 0; row < parents.length; row++) {
      Integer first = firstRows.putIfAbsent(keyOf.apply(row), row);
      if (first != null) {
        int a = root(first);
        int b = root(row);
        parents[Math.max(a, b)] = Math.min(a, b);
      }
    }
  }

  private int root(int row) {
    int at = row;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
