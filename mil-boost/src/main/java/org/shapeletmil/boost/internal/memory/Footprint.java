package org.shapeletmil.boost.internal.memory;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.views.ViewPlan;

/** Estimates the bytes that data, views and response tables take, from a sample of typical size. */
public final class Footprint {
  private static final int ARRAY_HEADER = 20;

  /** Nearest and farthest distance, and the kernel values of both. */
  private static final int BYTES_PER_RESPONSE = 4 * Float.BYTES;

  private final Sample probe;
  private final TrainingContext context;
  private final Map<ViewDefinition, Viewed> viewed = new HashMap<>();

  private record Viewed(
      double bytesPerPosition, double instancesPerPosition, double patternBytes) {}

  /** Prepares to measure views on some data. */
  public Footprint(Dataset data, TrainingContext context) {
    probe =
        data.samples().stream()
            .sorted(Comparator.comparingInt(Sample::size))
            .toList()
            .get(data.size() / 2);
    this.context = context;
  }

  /** Returns what a data set takes in the heap. */
  public static double of(Dataset data) {
    return data.samples().stream().mapToDouble(Footprint::of).sum();
  }

  private static double of(Sample sample) {
    if (!(sample instanceof Bag bag)) {
      return sample.dimension()
          * (ARRAY_HEADER
              + (double) sample.size()
                  * (sample.kind() == DataKind.SERIES ? Double.BYTES : Character.BYTES));
    }
    if (bag.isLazy()) {
      return 0;
    }
    return bag.size()
        * (bag.isSparse()
            ? 2 * ARRAY_HEADER + (Integer.BYTES + Double.BYTES) * (double) bag.indices(0).length
            : bag.isSinglePrecision()
                ? Float.BYTES * (double) bag.dimension()
                : ARRAY_HEADER + Double.BYTES * (double) bag.dimension());
  }

  /** Returns what a bag of instances takes. */
  public static double of(Instances bag) {
    if (bag instanceof DenseInstances dense) {
      return Float.BYTES * (dense.data().length + 3.0 * dense.size());
    }
    return Float.BYTES
        * (bag instanceof SparseInstances sparse
            ? 2.0 * sparse.indices().length + sparse.size()
            : bag.size());
  }

  /** Returns what a view takes for each time step, instance or letter. */
  public double bytesPerPosition(ViewDefinition view) {
    return measure(view).bytesPerPosition();
  }

  /**
   * Returns what one of a view's instances takes as a pattern: itself, and once more inside its
   * scanner.
   */
  public double patternBytes(ViewDefinition view) {
    return measure(view).patternBytes();
  }

  /** Returns what the candidates of one view and their responses take. */
  public double tableBytes(ViewPlan plan, int bags, long positions, int classes, int perClass) {
    long instances = (long) (positions * measure(plan.view()).instancesPerPosition() / classes);
    double candidates =
        (double) classes
            * context
                .reducer()
                .map(reducer -> reducer.mostCandidates(perClass, instances))
                .orElse(Math.min(perClass, instances));
    return candidates * (patternBytes(plan.view()) + (double) BYTES_PER_RESPONSE * bags);
  }

  private Viewed measure(ViewDefinition view) {
    return viewed.computeIfAbsent(
        view,
        same -> {
          Instances bag = view.open(context.plugins()).instances(probe);
          Instance first = bag.get(0);
          int values =
              first instanceof Instance.Sparse sparse
                  ? 2 * sparse.indices().length
                  : first.dimension();
          return new Viewed(
              of(bag) / probe.size(),
              bag.size() / (double) probe.size(),
              2.0 * Float.BYTES * values);
        });
  }
}
