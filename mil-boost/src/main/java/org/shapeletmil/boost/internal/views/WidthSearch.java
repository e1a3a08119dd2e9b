package org.shapeletmil.boost.internal.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/**
 * Finds the widths of a kernel that gives only its values, and no distance behind them. The best
 * match does not depend on the width, so it is found once, at a width where the values neither
 * vanish nor saturate.
 */
record WidthSearch(
    ViewDefinition view,
    OpenWidth width,
    List<Instance> patterns,
    double decay,
    TrainingContext context) {
  private static final int PROBE_BAGS = 6;
  private static final int PROBE_PATTERNS = 6;

  /** Returns one sharpness for all candidates, judged on a few of them and a few bags. */
  double commonSharpness(List<Instances> bags) {
    List<Instance> few = spaced(patterns, PROBE_PATTERNS);
    List<Instances> probes = spaced(bags, PROBE_BAGS);
    List<Instance> firsts = probes.stream().map(bag -> bag.get(bag.size() / 2)).toList();
    double rough = solve(few, z -> firsts, 1);
    PatternScanner scanner = PatternScanner.of(kernel(rough), few, context.compute());
    List<int[]> where = probes.stream().map(bag -> scanner.matches(bag).instances()).toList();
    return OpenWidth.rounded(
        solve(
            few,
            z ->
                IntStream.range(0, probes.size())
                    .mapToObj(b -> probes.get(b).get(where.get(b)[z]))
                    .toList(),
            rough));
  }

  /** Returns the sharpness at which the patterns' mean falloff to their instances is the decay. */
  private double solve(
      List<Instance> few, IntFunction<List<Instance>> instancesOf, double otherwise) {
    List<List<Instance>> instances = IntStream.range(0, few.size()).mapToObj(instancesOf).toList();
    return Falloff.solve(
            sharpness -> {
              Kernel<?> kernel = kernel(sharpness);
              return IntStream.range(0, few.size())
                      .mapToDouble(z -> meanFalloff(kernel, instances.get(z), few.get(z)))
                      .sum()
                  / few.size();
            },
            decay)
        .orElse(otherwise);
  }

  /** Returns the best matches, each candidate at a width of its own. */
  ResponseTable bestMatches(List<Instances> bags) {
    double common = commonSharpness(bags);
    Kernel<?> kernel = kernel(common);
    PatternScanner scanner = PatternScanner.of(kernel, patterns, context.compute());
    List<PatternScanner.Matches> matches =
        context.workers().map(bags.size(), b -> scanner.matches(bags.get(b)));
    List<Spec> specs = new ArrayList<>();
    for (int z = 0; z < patterns.size(); z++) {
      double peak = Falloff.similarity(kernel, patterns.get(z), patterns.get(z));
      Profile profile = kernel.profile(patterns.get(z).dimension());
      double falloff = 0;
      for (PatternScanner.Matches inBag : matches) {
        falloff += Falloff.of(profile.apply(inBag.distances()[z]), peak) / bags.size();
      }
      specs.add(width.at(falloff > 0 ? WidthTuner.sharpness(falloff / (decay * common)) : common));
    }
    List<Kernel<?>> own =
        specs.stream().<Kernel<?>>map(context.plugins().kernels()::create).toList();
    float[][] responses = new float[bags.size()][patterns.size()];
    for (int b = 0; b < responses.length; b++) {
      Instances bag = bags.get(b);
      for (int z = 0; z < own.size(); z++) {
        responses[b][z] =
            (float)
                Falloff.similarity(
                    own.get(z), bag.get(matches.get(b).instances()[z]), patterns.get(z));
      }
    }
    return new ResponseTable(
        view, patterns, specs::get, Pooling.MAX, responses, new float[0][], Optional.empty());
  }

  private static double meanFalloff(Kernel<?> kernel, List<Instance> instances, Instance pattern) {
    return instances.stream().mapToDouble(x -> Falloff.between(kernel, x, pattern)).sum()
        / instances.size();
  }

  private Kernel<?> kernel(double sharpness) {
    return context.plugins().kernels().create(width.at(sharpness));
  }

  private static <T> List<T> spaced(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count).mapToObj(k -> items.get(k * items.size() / count)).toList();
  }
}
