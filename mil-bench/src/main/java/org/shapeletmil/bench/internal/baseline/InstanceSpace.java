package org.shapeletmil.bench.internal.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;

/** All instances of the training bags in one list, with their view and the kernels to try. */
final class InstanceSpace {
  /** The paper's widths, on standardised features. */
  private static final List<Double> GAMMAS = List.of(0.005, 0.01, 0.05, 0.1, 0.5, 1.0);

  private final Job job;
  private final ViewDefinition view;
  private final List<Spec> kernels;
  private final List<Instances> bags;
  private final List<Instance> instances = new ArrayList<>();
  private final int[] starts;

  InstanceSpace(Job job) {
    this.job = job;
    Dataset data = job.data();
    Plugins plugins = job.context().plugins();
    kernels = widths(single("kernel", job.options().kernels(), Spec.of("gaussian")));
    Spec vectors = Spec.of("vectors").with("scaling", data.schema().sparse() ? "none" : "standard");
    view = ViewDefinition.fit(single("view", job.options().views(), vectors), data, plugins);
    View open = view.open(plugins);
    bags = job.context().workers().map(data.size(), row -> open.instances(data.sample(row)));
    starts = new int[bags.size() + 1];
    for (int row = 0; row < bags.size(); row++) {
      IntStream.range(0, bags.get(row).size()).mapToObj(bags.get(row)::get).forEach(instances::add);
      starts[row + 1] = instances.size();
    }
  }

  ViewDefinition view() {
    return view;
  }

  /** Returns the kernels to choose among, the widest first. They share one distance. */
  List<Spec> kernels() {
    return kernels;
  }

  Instances bag(int row) {
    return bags.get(row);
  }

  List<Instance> instances() {
    return instances;
  }

  /** Returns the positions of a bag's instances in {@link #instances}. */
  IntStream members(int row) {
    return IntStream.range(starts[row], starts[row + 1]);
  }

  PatternScanner scanner(List<Instance> patterns) {
    return PatternScanner.of(kernel(kernels.get(0)), patterns, job.context().compute());
  }

  /** Returns the function from distances to a new array of one kernel's values. */
  UnaryOperator<float[]> similarities(Spec kernel) {
    Profile profile = kernel(kernel).profile(instances.get(0).dimension());
    return distances -> {
      float[] values = distances.clone();
      profile.applyAll(values, job.context().compute());
      return values;
    };
  }

  private Kernel<?> kernel(Spec spec) {
    return job.context().plugins().kernels().create(spec);
  }

  private List<Spec> widths(Spec spec) {
    Kernel<?> kernel = kernel(spec);
    if (kernel.readsText()) {
      throw new InputException("the kernel '" + spec + "' reads text, but bags hold vectors");
    }
    boolean tunable =
        job.context().plugins().kernels().leavesOpen(spec, "gamma")
            && kernel.profile(job.data().schema().dimension()).rate().isPresent();
    return tunable
        ? GAMMAS.stream().map(gamma -> spec.with("gamma", gamma)).toList()
        : List.of(spec);
  }

  private Spec single(String option, List<Spec> given, Spec usual) {
    if (given.size() > 1) {
      throw new InputException(
          "the trainer '" + job.name() + "' takes one " + option + ", not " + given);
    }
    return given.isEmpty() ? usual : given.get(0);
  }
}
