package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Where a member gets candidates from.
 *
 * @param plan the view and its kernel
 * @param decay for a kernel with an open width: a mean best match responds with exp(-decay)
 * @param axes true if the candidates are coordinate axes, not instances; under the linear kernel
 *     such a shapelet is a feature's largest or smallest value in the bag
 */
public record Source(ViewPlan plan, double decay, boolean axes) {
  private static final Spec GAUSSIAN = Spec.of("gaussian");
  private static final Spec LINEAR = Spec.of("linear");
  private static final List<Double> WINDOW_DECAYS = List.of(0.5);

  /** Distances between many features vary little about their mean, so kernels must be narrower. */
  private static final List<Double> BAG_DECAYS = List.of(1.5, 3.0, 4.5);

  /** Returns the sources for some data: the user's kernels, or else the preset's mix. */
  static List<Source> all(Dataset pilot, TrainingContext context) {
    boolean bags = pilot.kind() == DataKind.BAGS;
    List<Spec> kernels = context.options().kernels();
    // A learner that combines candidates is meant for the Gaussian kernel, unless the user says
    // otherwise.
    if (!bags
        || !kernels.isEmpty()
        || context.weakLearner().filter(WeakLearner::refines).isPresent()) {
      return ViewPlan.of(kernels.isEmpty() ? List.of(GAUSSIAN) : kernels, true, pilot, context)
          .stream()
          .flatMap(
              plan ->
                  (bags ? BAG_DECAYS : WINDOW_DECAYS)
                      .stream().map(decay -> new Source(plan, decay, false)))
          .toList();
    }
    List<Source> sources = new ArrayList<>();
    for (ViewPlan plan :
        ViewPlan.of(List.of(GAUSSIAN, Spec.of("laplacian"), LINEAR), true, pilot, context)) {
      List<Double> decays = plan.kernel().equals(GAUSSIAN) ? BAG_DECAYS : BAG_DECAYS.subList(0, 1);
      decays.forEach(decay -> sources.add(new Source(plan, decay, false)));
      if (plan.kernel().equals(LINEAR)) {
        sources.add(new Source(plan, 1, true));
      }
    }
    return sources;
  }

  /** Returns up to {@code count} axes, each through a non-zero coordinate of a random instance. */
  static List<Instance> drawAxes(List<Instances> bags, int count, Random random) {
    Set<Instance> axes = new LinkedHashSet<>();
    for (int draw = 0; draw < 4 * count && axes.size() < count; draw++) {
      Instances bag = bags.get(random.nextInt(bags.size()));
      Instance instance = bag.get(random.nextInt(bag.size()));
      int[] coordinates =
          instance instanceof Instance.Sparse sparse
              ? sparse.indices()
              : IntStream.range(0, instance.dimension()).toArray();
      float[] values =
          instance instanceof Instance.Sparse sparse
              ? sparse.values()
              : ((Instance.Dense) instance).values();
      int j = values.length == 0 ? -1 : random.nextInt(values.length);
      if (j >= 0 && values[j] != 0) {
        axes.add(
            new Instance.Sparse(
                instance.dimension(),
                new int[] {coordinates[j]},
                new float[] {Math.signum(values[j])}));
      }
    }
    return axes.isEmpty() ? List.of(bags.get(0).get(0)) : List.copyOf(axes);
  }
}
