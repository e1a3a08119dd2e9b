package org.shapeletmil.boost.internal.recipe;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewedBags;

/**
 * Coordinate axes, each through a non-zero coordinate of a random instance. Under the linear
 * kernel, they respond with a feature's largest or smallest value in the bag.
 */
record Axes() implements Draw {
  @Override
  public List<Instance> candidates(
      ViewPlan plan, ViewedBags viewed, int count, long seed, TrainingContext context) {
    List<Instances> bags = viewed.held();
    Random random = new Random(seed);
    Set<Instance> axes = new LinkedHashSet<>();
    for (int draw = 0; draw < 4 * count && axes.size() < count; draw++) {
      Instances bag = bags.get(random.nextInt(bags.size()));
      Instance instance = bag.get(random.nextInt(bag.size()));
      float[] values =
          instance instanceof Instance.Sparse sparse
              ? sparse.values()
              : ((Instance.Dense) instance).values();
      int j = values.length == 0 ? -1 : random.nextInt(values.length);
      if (j >= 0 && values[j] != 0) {
        int coordinate = instance instanceof Instance.Sparse sparse ? sparse.indices()[j] : j;
        axes.add(
            new Instance.Sparse(
                instance.dimension(),
                new int[] {coordinate},
                new float[] {Math.signum(values[j])}));
      }
    }
    return axes.isEmpty() ? List.of(bags.get(0).get(0)) : List.copyOf(axes);
  }
}
