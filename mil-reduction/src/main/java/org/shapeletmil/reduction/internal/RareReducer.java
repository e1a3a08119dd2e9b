package org.shapeletmil.reduction.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Options;

/**
 * Instances that are unlike the common ones: of each bag in turn, the one that is farthest from a
 * few random instances. A witness that is one instance in a hundred, or a short event in a long
 * series, is seldom drawn by chance.
 */
public final class RareReducer implements Reducer {
  private static final int COMMON = 32;
  private static final int ROWS_PER_BLOCK = 256;

  RareReducer() {}

  @Override
  public List<Instance> reduce(Task task) {
    List<Instance> common =
        new InstancePool(task.bags()).distinct(COMMON, new SplittableRandom(task.seed()));
    List<Instances> bags = new ArrayList<>(task.bags());
    Collections.shuffle(bags, new Random(task.seed()));
    // The distance behind a dot product says nothing of being unusual.
    boolean measured = task.kernel().profile(common.get(0).dimension()).measure() != Measure.CUSTOM;
    PatternScanner scanner =
        measured
            ? task.compute().scanner(Measure.SQUARED_EUCLIDEAN, common)
            : PatternScanner.of(task.kernel(), common, task.compute());
    Set<Instance> chosen = new LinkedHashSet<>();
    for (int b = 0; b < Math.min(bags.size(), task.count()); b++) {
      Instances bag = bags.get(b);
      float[] gaps = gaps(scanner, bag, common.size());
      // With fewer bags than candidates, each stretch of a bag gives one.
      int parts = Math.min(bag.size(), (task.count() - b + bags.size() - 1) / bags.size());
      for (long part = 0; part < parts; part++) {
        chosen.add(
            bag.get(
                largest(
                    gaps,
                    (int) (part * gaps.length / parts),
                    (int) ((part + 1) * gaps.length / parts))));
      }
    }
    return List.copyOf(chosen);
  }

  /** Returns each instance's distance to the nearest pattern. */
  private static float[] gaps(PatternScanner scanner, Instances bag, int patterns) {
    float[] gaps = new float[bag.size()];
    for (int from = 0; from < gaps.length; from += ROWS_PER_BLOCK) {
      int to = Math.min(gaps.length, from + ROWS_PER_BLOCK);
      float[] block = scanner.distances(bag, from, to);
      for (int i = from; i < to; i++) {
        float gap = Float.POSITIVE_INFINITY;
        for (int at = (i - from) * patterns, end = at + patterns; at < end; at++) {
          gap = block[at] < gap ? block[at] : gap;
        }
        gaps[i] = gap;
      }
    }
    return gaps;
  }

  private static int largest(float[] values, int from, int to) {
    int largest = from;
    for (int i = from + 1; i < to; i++) {
      largest = values[i] > values[largest] ? i : largest;
    }
    return largest;
  }

  /** Registers {@code rare}. */
  public static final class Factory extends CountedReducer {
    /** Called by the service loader. */
    public Factory() {
      super("rare", "each bag's most unusual instances");
    }

    @Override
    Reducer reducer(Options options) {
      return new RareReducer();
    }
  }
}
