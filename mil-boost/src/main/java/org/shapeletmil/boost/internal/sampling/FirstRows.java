package org.shapeletmil.boost.internal.sampling;

import java.util.Arrays;

/**
 * Finds the first row with a key. It adds six bytes a row to the keys, a tenth of what a boxed map
 * takes, because Spark's driver builds it over every row of a DataFrame.
 */
public final class FirstRows {
  /** What {@link #of} returns for a key that no row has. */
  public static final int NONE = -1;

  private final long[] keys;

  /** An open-addressed table of rows, at most two thirds full. */
  private final int[] slots;

  /** Indexes each row's key. The array is kept, not copied. */
  public FirstRows(long[] keys) {
    this.keys = keys;
    slots = new int[Math.toIntExact(keys.length * 3L / 2 + 1)];
    Arrays.fill(slots, NONE);
    for (int row = 0; row < keys.length; row++) {
      int slot = slot(keys[row]);
      if (slots[slot] == NONE) {
        slots[slot] = row;
      }
    }
  }

  /** Returns the first row with this key, or {@link #NONE}. */
  public int of(long key) {
    return slots[slot(key)];
  }

  private int slot(long key) {
    long spread = (key * 0x9E3779B97F4A7C15L) >>> 32;
    int slot = (int) ((spread * slots.length) >>> 32);
    while (slots[slot] != NONE && keys[slots[slot]] != key) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }
}
