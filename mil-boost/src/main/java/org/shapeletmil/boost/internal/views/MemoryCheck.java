package org.shapeletmil.boost.internal.views;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;

/** Refuses, before the work starts, a job that cannot fit in the heap. */
public final class MemoryCheck {
  private static final int PROBES = 3;
  private static final double MEGABYTE = 1 << 20;

  /** Nearest and farthest distance, and the kernel values of both. */
  private static final int BYTES_PER_RESPONSE = 4 * Float.BYTES;

  private MemoryCheck() {}

  /**
   * Checks that the instances, candidates and response tables of some views fit beside the data.
   *
   * @param plans the views that are held at one time
   * @param data the bags that they are held for
   * @param candidates the preset's number of candidates a view
   * @param copies how many threads hold that much at once
   */
  public static void require(
      List<ViewPlan> plans, Dataset data, double candidates, int copies, TrainingContext context) {
    double totalSize = data.samples().stream().mapToDouble(Sample::size).sum();
    Optional<Spec> reducer = context.options().reducer();
    double wanted =
        reducer
            .map(spec -> spec.options().get("count"))
            .map(Doubles::tryParse)
            .map(count -> count * data.classes().size())
            .orElse(candidates);
    boolean keepsAll = reducer.filter(spec -> spec.name().equals("none")).isPresent();
    List<Sample> probes =
        data.samples().stream()
            .sorted(Comparator.comparingInt(Sample::size).reversed())
            .limit(PROBES)
            .toList();
    double growth = totalSize / probes.stream().mapToDouble(Sample::size).sum();
    double bytes = 0;
    Set<ViewDefinition> held = new HashSet<>();
    for (ViewPlan plan : plans) {
      View view = plan.view().open(context.plugins());
      List<Instances> bags = probes.stream().map(view::instances).toList();
      double instances = growth * bags.stream().mapToDouble(Instances::size).sum();
      double kept = keepsAll ? instances : Math.min(instances, wanted);
      Instance first = bags.get(0).get(0);
      // A pattern is held as itself and once more inside its scanner.
      double patternBytes =
          2.0
              * Float.BYTES
              * (first instanceof Instance.Sparse sparse
                  ? 2 * sparse.indices().length
                  : first.dimension());
      bytes +=
          held.add(plan.view()) ? growth * bags.stream().mapToDouble(MemoryCheck::bytes).sum() : 0;
      bytes += kept * (patternBytes + (double) BYTES_PER_RESPONSE * data.size());
    }
    bytes *= copies;
    if (data.kind() != DataKind.STRINGS && !data.schema().sparse()) {
      bytes += totalSize * data.schema().dimension() * Double.BYTES;
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "training needs about %.0f MB but the heap has %.0f MB; raise it (JAVA_OPTS=-Xmx%.0fm), or choose %sa reducer that keeps fewer candidates",
              bytes / MEGABYTE,
              heap / MEGABYTE,
              1.5 * bytes / MEGABYTE,
              copies > 1
                  ? "fewer threads or "
                  : data.kind() == DataKind.BAGS ? "" : "fewer lengths or "));
    }
  }

  private static double bytes(Instances bag) {
    if (bag instanceof DenseInstances dense) {
      return Float.BYTES * (dense.data().length + 3.0 * dense.size());
    }
    return Float.BYTES
        * (bag instanceof SparseInstances sparse
            ? 2.0 * sparse.indices().length + sparse.size()
            : bag.size());
  }
}
