package org.shapeletmil.boost.internal.sampling;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Draws small samples of rows that are balanced between classes, at a cost that does not grow with
 * the rows.
 */
public final class RowSampler {
  /** The rows, class after class. */
  private final int[] sorted;

  /** Where each class starts in them, and where the last ends. */
  private final int[] starts;

  /** Prepares to draw from some rows. */
  public RowSampler(LabelTable labels, int[] rows) {
    starts = new int[labels.classes().size() + 1];
    for (int row : rows) {
      starts[labels.classOf()[row] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    sorted = new int[rows.length];
    int[] next = starts.clone();
    for (int row : rows) {
      sorted[next[labels.classOf()[row]]++] = row;
    }
  }

  /**
   * Returns at most {@code count} rows in rising order, evenly from the given classes and from all
   * the others as one more.
   *
   * @param classes in rising order
   */
  public int[] draw(int[] classes, int count, Random random) {
    int[] sizes = new int[classes.length + 1];
    Arrays.setAll(
        sizes,
        k ->
            k < classes.length
                ? size(classes[k])
                : sorted.length - Arrays.stream(classes).map(this::size).sum());
    int[] quotas = new int[sizes.length];
    for (int left = Math.min(count, sorted.length), k = 0; left > 0; k = (k + 1) % sizes.length) {
      if (quotas[k] < sizes[k]) {
        quotas[k]++;
        left--;
      }
    }
    return IntStream.range(0, sizes.length)
        .flatMap(
            k ->
                distinct(quotas[k], sizes[k], random)
                    .map(i -> k < classes.length ? starts[classes[k]] + i : skipping(classes, i)))
        .map(position -> sorted[position])
        .sorted()
        .toArray();
  }

  private int size(int classIndex) {
    return starts[classIndex + 1] - starts[classIndex];
  }

  /** Returns the position of a row that is counted without the given classes. */
  private int skipping(int[] classes, int index) {
    int position = index;
    for (int c : classes) {
      position += position >= starts[c] ? size(c) : 0;
    }
    return position;
  }

  /** Floyd's sampling without replacement. */
  private static IntStream distinct(int count, int bound, Random random) {
    Set<Integer> chosen = new HashSet<>();
    for (int top = bound - count; top < bound; top++) {
      if (!chosen.add(random.nextInt(top + 1))) {
        chosen.add(top);
      }
    }
    return chosen.stream().mapToInt(index -> index);
  }
}
