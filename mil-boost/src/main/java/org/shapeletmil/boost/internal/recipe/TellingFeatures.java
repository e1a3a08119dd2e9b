package org.shapeletmil.boost.internal.recipe;

import com.google.common.primitives.Floats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewedBags;

/**
 * The axes of the features whose greatest or least value in a bag tells a class best, by a {@link
 * Screen}, and sums of those axes, which find an instance that stands out in several at once. They
 * are candidates for the linear kernel.
 */
record TellingFeatures() implements Draw {
  /** The most axes in a sum. */
  private static final int MOST_SUMMED = 64;

  /** Returns what the draw holds. */
  static double bytes(int classes, int features) {
    return Screen.bytes(classes + 1, 2.0 * features);
  }

  @Override
  public List<Instance> candidates(
      ViewPlan plan, ViewedBags bags, int count, long seed, TrainingContext context) {
    Instance any = bags.all().get(0).get(0);
    int[] classes = bags.classes();
    Screen screen = new Screen(bags.labels().classOf(), classes, 2 * any.dimension());
    for (int row = 0; row < bags.all().size(); row++) {
      float[] extremes = extremes(bags.all().get(row), any.dimension());
      for (int key = 0; key < extremes.length; key++) {
        screen.add(row, key, extremes[key]);
      }
    }
    Set<Instance> candidates = new LinkedHashSet<>();
    for (int k = 0; k < classes.length; k++) {
      int[] keys = screen.best(k, MOST_SUMMED);
      List<Instance> own = new ArrayList<>();
      for (int summed = 2; summed <= keys.length; summed *= 2) {
        own.add(sum(Arrays.copyOf(keys, summed), any.dimension()));
      }
      Arrays.stream(keys).forEach(key -> own.add(sum(new int[] {key}, any.dimension())));
      own.stream().limit(Math.max(1, count / classes.length)).forEach(candidates::add);
    }
    return candidates.isEmpty() ? List.of(any) : List.copyOf(candidates);
  }

  /** Returns feature j's greatest value at 2j, and minus its least at 2j + 1. */
  private static float[] extremes(Instances bag, int dimension) {
    float[] extremes = new float[2 * dimension];
    for (int i = 0; i < bag.size(); i++) {
      Instance instance = bag.get(i);
      int @Nullable [] indices =
          instance instanceof Instance.Sparse sparse ? sparse.indices() : null;
      float[] values =
          instance instanceof Instance.Sparse sparse
              ? sparse.values()
              : ((Instance.Dense) instance).values();
      // A sparse bag is taken to have a 0 in every feature.
      if (i == 0 && indices == null) {
        Arrays.fill(extremes, Float.NEGATIVE_INFINITY);
      }
      for (int j = 0; j < values.length; j++) {
        int key = 2 * (indices == null ? j : indices[j]);
        extremes[key] = values[j] > extremes[key] ? values[j] : extremes[key];
        extremes[key + 1] = -values[j] > extremes[key + 1] ? -values[j] : extremes[key + 1];
      }
    }
    return extremes;
  }

  /** A feature that tells by both of its extremes is taken by the clearer. */
  private static Instance sum(int[] keys, int dimension) {
    Map<Integer, Integer> signs = new TreeMap<>();
    Arrays.stream(keys).forEach(key -> signs.putIfAbsent(key / 2, key % 2 == 0 ? 1 : -1));
    return new Instance.Sparse(
        dimension, Ints.toArray(signs.keySet()), Floats.toArray(signs.values()));
  }
}
