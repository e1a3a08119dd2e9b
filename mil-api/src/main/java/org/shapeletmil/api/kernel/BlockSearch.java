package org.shapeletmil.api.kernel;

import java.util.Arrays;
import org.shapeletmil.api.instance.Instances;

/** The searches of a {@link PatternScanner}, from its blocks of distances alone. */
final class BlockSearch {
  private static final int INSTANCES_PER_BLOCK = 256;

  private BlockSearch() {}

  /** Sees the distances of one instance, which start at {@code row}. */
  private interface Visitor {
    void visit(int instance, float[] block, int row);
  }

  static PatternScanner.Extremes extremes(PatternScanner scanner, Instances bag) {
    float[] nearest = scanner.distances(bag, 0, 1);
    float[] farthest = nearest.clone();
    visit(
        scanner,
        bag,
        1,
        (instance, block, row) -> {
          for (int p = 0; p < nearest.length; p++) {
            nearest[p] = Math.min(nearest[p], block[row + p]);
            farthest[p] = Math.max(farthest[p], block[row + p]);
          }
        });
    return new PatternScanner.Extremes(nearest, farthest);
  }

  static PatternScanner.Matches matches(PatternScanner scanner, Instances bag) {
    float[] nearest = scanner.distances(bag, 0, 1);
    int[] where = new int[nearest.length];
    visit(
        scanner,
        bag,
        1,
        (instance, block, row) -> {
          for (int p = 0; p < nearest.length; p++) {
            if (block[row + p] < nearest[p]) {
              nearest[p] = block[row + p];
              where[p] = instance;
            }
          }
        });
    return new PatternScanner.Matches(where, nearest);
  }

  static PatternScanner.Contest contest(PatternScanner scanner, Instances bag) {
    int size = Math.min(bag.size(), INSTANCES_PER_BLOCK);
    float[] first = scanner.distances(bag, 0, size);
    float[] nearest = Arrays.copyOf(first, first.length / size);
    int[] wins = new int[nearest.length];
    for (int i = 0; i < size; i++) {
      compete(first, i * wins.length, nearest, wins);
    }
    visit(scanner, bag, size, (instance, block, row) -> compete(block, row, nearest, wins));
    return new PatternScanner.Contest(nearest, wins);
  }

  private static void compete(float[] block, int row, float[] nearest, int[] wins) {
    float best = Float.POSITIVE_INFINITY;
    for (int p = 0; p < nearest.length; p++) {
      nearest[p] = Math.min(nearest[p], block[row + p]);
      best = Math.min(best, block[row + p]);
    }
    for (int p = 0; p < wins.length; p++) {
      wins[p] += block[row + p] == best ? 1 : 0;
    }
  }

  private static void visit(PatternScanner scanner, Instances bag, int first, Visitor visitor) {
    for (int from = first; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      int to = Math.min(bag.size(), from + INSTANCES_PER_BLOCK);
      float[] block = scanner.distances(bag, from, to);
      int patterns = block.length / (to - from);
      for (int i = from; i < to; i++) {
        visitor.visit(i, block, (i - from) * patterns);
      }
    }
  }
}
