package org.shapeletmil.boost.internal.views;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;

/** Warns of a kernel that seems to have a width, but does not declare it. */
final class UntunedWidths {
  private static final Pattern WIDTH_NAME = Pattern.compile("(?i).*(sigma|scale|width).*");
  private static final int PROBES = 6;

  /** Best matches carry next to no information outside these falloffs. */
  private static final double LEAST = 0.01;

  private static final double MOST = 7;

  private UntunedWidths() {}

  /** Checks one kernel, given with the views that it is used in. */
  static void warn(List<ViewPlan> plans, Dataset training, TrainingContext context) {
    Spec spec = plans.get(0).kernel();
    Plugins plugins = context.plugins();
    if (OpenWidth.declared(spec, plugins).isPresent()) {
      return;
    }
    Provider<?> provider = plugins.kernels().provider(spec.name());
    String remedy =
        "; set its options by hand or choose them with --tune kernel.OPTION=A+B+C"
            + (saysItHasNoWidth(provider)
                ? ""
                : ", or override KernelProvider.widthOption so that the preset tunes it");
    Optional<String> named =
        provider.options().stream()
            .map(Option::key)
            .filter(key -> !spec.has(key) && WIDTH_NAME.matcher(key).matches())
            .findFirst();
    if (named.isPresent()) {
      context.warn(
          "the option "
              + named.get()
              + " of the kernel '"
              + spec.name()
              + "' looks like a width, but is not tuned"
              + remedy);
    } else if (Stream.of(0, plans.size() / 2, plans.size() - 1)
        .distinct()
        .allMatch(v -> saturates(plans.get(v), training, context))) {
      context.warn(
          "the width of the kernel '"
              + spec.name()
              + "' looks untuned: its best matches are nearly all 0 or all perfect"
              + remedy);
    }
  }

  /** A provider that overrides the method and names no option has thought about it. */
  private static boolean saysItHasNoWidth(Provider<?> provider) {
    try {
      return provider.getClass().getMethod("widthOption").getDeclaringClass()
          != KernelProvider.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("a kernel provider without widthOption", e);
    }
  }

  private static boolean saturates(ViewPlan plan, Dataset training, TrainingContext context) {
    Kernel<?> kernel = context.plugins().kernels().create(plan.kernel());
    View view = plan.view().open(context.plugins());
    Instances first = view.instances(training.sample(0));
    Instance pattern = first.get(first.size() / 2);
    Profile profile = kernel.profile(pattern.dimension());
    if (profile.measure() == Measure.NEGATIVE_DOT) {
      return false;
    }
    PatternScanner scanner = PatternScanner.of(kernel, List.of(pattern), context.compute());
    double peak = Falloff.similarity(kernel, pattern, pattern);
    double[] values =
        IntStream.range(1, Math.min(training.size(), PROBES))
            .mapToDouble(
                row -> profile.apply(scanner.nearest(view.instances(training.sample(row)))[0]))
            .toArray();
    // Only a kernel that peaks at 1 is taken for a similarity with a width.
    return Math.abs(peak - 1) < 1e-6
        && !kernel.readsText()
        && (Arrays.stream(values).allMatch(value -> value >= 0 && Falloff.of(value, peak) > MOST)
            || Arrays.stream(values).allMatch(value -> Falloff.of(value, peak) < LEAST));
  }
}
