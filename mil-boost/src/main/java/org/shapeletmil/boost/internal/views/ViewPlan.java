package org.shapeletmil.boost.internal.views;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * A fitted view with its kernel.
 *
 * @param view how a sample becomes a bag
 * @param kernel the kernel; its width may still be open
 */
public record ViewPlan(ViewDefinition view, Spec kernel) {
  /** Sums up views for a model's provenance: how many each plug-in gave, and a hash of them all. */
  public static String describe(List<ViewPlan> plans) {
    Map<String, Long> counts =
        plans.stream()
            .map(plan -> plan.view().spec())
            .distinct()
            .collect(Collectors.groupingBy(Spec::name, TreeMap::new, Collectors.counting()));
    Hasher hasher = Hashing.murmur3_32_fixed().newHasher();
    plans.forEach(
        plan -> hasher.putInt(plan.view().spec().hashCode()).putInt(plan.kernel().hashCode()));
    return counts.entrySet().stream()
        .map(entry -> entry.getValue() + " of " + entry.getKey())
        .collect(Collectors.joining(", ", "", " (" + hasher.hash() + ")"));
  }

  /** Returns the user's reducer, or else the preset's choice for this view's kind of instance. */
  public Reducer reducer(Spec forVectors, Spec forOthers, TrainingContext context) {
    Plugins plugins = context.plugins();
    return context
        .reducer()
        .orElseGet(
            () ->
                plugins
                    .reducers()
                    .create(
                        forVectors.equals(forOthers)
                                || hasEqualVectors(plugins.views().create(view.spec()))
                            ? forVectors
                            : forOthers));
  }

  /** Reduces the instances of some classes to candidates, and leaves out repeats. */
  public List<Instance> candidates(
      List<List<Instances>> bagsByClass,
      int[] classes,
      Reducer reducer,
      int perClass,
      long seed,
      TrainingContext context) {
    Kernel<?> created = context.plugins().kernels().create(kernel);
    int[] present = Arrays.stream(classes).filter(c -> !bagsByClass.get(c).isEmpty()).toArray();
    return context
        .workers()
        .map(
            present.length,
            k ->
                reducer.reduce(
                    new Reducer.Task(
                        bagsByClass.get(present[k]),
                        perClass,
                        created,
                        context.compute(),
                        Seeds.of(seed, "class", k),
                        IntStream.range(0, bagsByClass.size())
                            .filter(c -> c != present[k] && !bagsByClass.get(c).isEmpty())
                            .mapToObj(bagsByClass::get)
                            .toList())))
        .stream()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Returns whether the kernel gives only its values, so that another width takes another scan. */
  boolean distanceDependsOnWidth(Instance pattern, Plugins plugins) {
    Profile profile = plugins.kernels().create(kernel).profile(pattern.dimension());
    return profile.measure() == Measure.CUSTOM && profile.rate().isEmpty();
  }

  void requireFinite(float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw new InputException(
            "the data's values are too large for the view '" + view.spec() + "'; rescale them");
      }
    }
  }

  static boolean hasEqualVectors(ViewFactory factory) {
    return !factory.yieldsText() && !factory.mixesLengths();
  }
}
