package org.shapeletmil.bench.internal.baseline;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/** Learning Time-series Shapelets (Grabocka et al. 2014): its starting shapelets and its tuning. */
final class LearningShapelets {
  private static final int FOLDS = 3;
  private static final int USUAL_STEPS = 300;
  private static final int SHORTEST = 2;
  private static final Spec KERNEL = Spec.of("euclidean").with("mean", true);

  /**
   * The trainer's options.
   *
   * @param lengths the shortest lengths to try, as shares of the series
   * @param scales how many multiples of the shortest length are used
   * @param count the shapelets of each length, if given
   * @param penalties the values of lambda to try
   */
  record Grid(List<Double> lengths, int scales, OptionalInt count, List<Double> penalties) {}

  private record Setting(List<Integer> lengths, double penalty) {}

  private final Job job;
  private final Grid grid;
  private final int steps;

  LearningShapelets(Job job, Grid grid) {
    this.job = job;
    this.grid = grid;
    steps = job.options().maxRounds().orElse(USUAL_STEPS);
  }

  Model train() {
    List<List<Integer>> choices = lengthChoices();
    List<Double> penalties = Lists.reverse(grid.penalties());
    Setting untuned =
        new Setting(choices.get(choices.size() / 2), penalties.get(penalties.size() / 2));
    Tuner<Setting> tuner = new Tuner<>(job, FOLDS, choices.size() * penalties.size(), untuned);
    for (List<Integer> lengths : choices) {
      if (!tuner.isOver()) {
        List<SeriesWindows> windows = windows(lengths);
        tuner.offer(
            penalties.stream().map(penalty -> new Setting(lengths, penalty)).toList(),
            (train, test) -> heldOut(windows, penalties, train, test, tuner::isOver));
      }
    }
    Setting best = tuner.best();
    List<SeriesWindows> windows = windows(best.lengths());
    ShapeletDescent descent =
        new ShapeletDescent(
            job, windows, start(windows, job.allRows()), job.allRows(), best.penalty());
    int done = descent.run(steps, job::mustStop);
    job.ranOutOfRounds();
    List<Shapelet> shapelets = new ArrayList<>();
    for (int v = 0; v < windows.size(); v++) {
      ViewDefinition view = windows.get(v).view();
      descent.patterns(v).forEach(pattern -> shapelets.add(Shapelet.of(view, KERNEL, pattern)));
    }
    String lengths = best.lengths().stream().map(String::valueOf).collect(Collectors.joining(","));
    return job.linearModel(
        shapelets,
        descent.biases(),
        descent.weights(),
        tuner.calibration(),
        Map.of("lengths", lengths, "lambda", best.penalty()),
        done);
  }

  private List<double[][]> heldOut(
      List<SeriesWindows> windows,
      List<Double> penalties,
      int[] train,
      int[] test,
      BooleanSupplier stop) {
    List<List<Instance>> start = start(windows, train);
    List<double[][]> outputs = new ArrayList<>();
    for (double penalty : penalties) {
      ShapeletDescent descent = new ShapeletDescent(job, windows, start, train, penalty);
      descent.run(steps, stop);
      outputs.add(descent.outputs(test));
    }
    return outputs;
  }

  private List<List<Integer>> lengthChoices() {
    if (!job.options().lengths().isEmpty()) {
      return List.of(job.options().lengths());
    }
    int typical = SeriesWindows.typicalLength(job.data());
    return grid.lengths().stream()
        .map(share -> Math.max(SHORTEST, (int) Math.round(share * typical)))
        .map(
            shortest ->
                IntStream.rangeClosed(1, grid.scales())
                    .mapToObj(scale -> Math.min(typical, scale * shortest))
                    .distinct()
                    .toList())
        .distinct()
        .toList();
  }

  private List<SeriesWindows> windows(List<Integer> lengths) {
    List<SeriesWindows> windows = new ArrayList<>();
    for (int channel = 0; channel < job.data().schema().dimension(); channel++) {
      for (int length : lengths) {
        windows.add(SeriesWindows.of(job, length, channel, false));
      }
    }
    return windows;
  }

  /** Returns, for each length and channel, the k-means centres of the given series' windows. */
  private List<List<Instance>> start(List<SeriesWindows> windows, int[] rows) {
    Plugins plugins = job.context().plugins();
    Reducer kMeans = plugins.reducers().create(Spec.of("kmeans"));
    Kernel<?> kernel = plugins.kernels().create(KERNEL);
    List<List<Instance>> start = new ArrayList<>();
    for (SeriesWindows ofLength : windows) {
      List<Instances> bags = Arrays.stream(rows).mapToObj(ofLength.bags()::get).toList();
      double segments = bags.stream().mapToDouble(Instances::size).sum();
      int count =
          grid.count()
              .orElse((int) Math.ceil(Math.log(segments)) * (job.data().classes().size() - 1));
      start.add(
          kMeans.reduce(
              new Reducer.Task(
                  bags, count, kernel, job.context().compute(), job.options().seed())));
    }
    return start;
  }
}
