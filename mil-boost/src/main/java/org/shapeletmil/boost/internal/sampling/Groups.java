package org.shapeletmil.boost.internal.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the rows that must share a fold: those of one named group, and equal samples. */
public final class Groups {
  /** A forest in which each group's root is its first row. */
  private final int[] parents;

  private Groups(int rows) {
    parents = IntStream.range(0, rows).toArray();
  }

  /**
   * Returns the first row of each row's group.
   *
   * @param named the fingerprint of each row's group as the user named it, or no entries
   * @param contents each sample's fingerprint
   */
  public static int[] of(long[] named, long[] contents) {
    Groups groups = new Groups(contents.length);
    groups.joinEqual(contents);
    groups.joinEqual(named);
    Arrays.setAll(groups.parents, groups::root);
    return groups.parents;
  }

  private void joinEqual(long[] keys) {
    FirstRows firstRows = new FirstRows(keys);
    for (int row = 0; row < keys.length; row++) {
      int a = root(firstRows.of(keys[row]));
      int b = root(row);
      parents[Math.max(a, b)] = Math.min(a, b);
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
