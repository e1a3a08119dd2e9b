package org.shapeletmil.bench.internal.baseline;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.shapeletmil.api.ClassWeights;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;

/**
 * One training run of a baseline: the data as weighted two-class problems, and the way from a
 * result to a model. Two classes make one problem, whose positive class is the second; more classes
 * make one problem each, against the rest.
 */
final class Job {
  private static final Set<String> ALWAYS_READ =
      Set.of(
          "tune",
          "solver-fallback",
          "trainer",
          "seed",
          "threads",
          "compute",
          "time-limit",
          "class-weights");

  private final Dataset data;
  private final TrainingContext context;
  private final double[] weights;
  private final long started = System.nanoTime();
  private final AtomicReference<StopReason> stopReason =
      new AtomicReference<>(StopReason.CONVERGED);

  /**
   * Starts a run.
   *
   * @param kind the kind of data that the baseline is defined for
   * @param optionsRead the training options that it reads, beside those that all baselines do
   */
  Job(Dataset data, TrainingContext context, DataKind kind, String... optionsRead) {
    this.data = data;
    this.context = context;
    if (data.kind() != kind) {
      throw new InputException(
          "the trainer '" + name() + "' needs " + kind + ", but the data is " + data.kind());
    }
    for (String key : options().asMap().keySet()) {
      if (!ALWAYS_READ.contains(key) && !Arrays.asList(optionsRead).contains(key)) {
        context.warn("the trainer '" + name() + "' ignores the option " + key);
      }
    }
    double[] raw =
        options()
            .classWeights()
            .orElse(ClassWeights.EQUAL)
            .applyTo(
                data.classes(),
                Arrays.stream(allRows()).map(data::classOf).toArray(),
                Arrays.stream(allRows()).mapToDouble(data::weight).toArray());

    double mean = Arrays.stream(raw).sum() / raw.length;
    weights = Arrays.stream(raw).map(weight -> weight / mean).toArray();
  }

  String name() {
    return options().trainer().name();
  }

  Dataset data() {
    return data;
  }

  TrainingContext context() {
    return context;
  }

  TrainingOptions options() {
    return context.options();
  }

  int[] allRows() {
    return IntStream.range(0, data.size()).toArray();
  }

  /** Returns a sample's weight times its class's, scaled so that the mean is 1. */
  double weight(int row) {
    return weights[row];
  }

  int problems() {
    return data.classes().size() == 2 ? 1 : data.classes().size();
  }

  /** Returns a sample's label in one problem, 1 or -1. */
  int sign(int problem, int row) {
    return data.classOf(row) == (problems() == 1 ? 1 : problem) ? 1 : -1;
  }

  /** Turns one output for each problem into one score for each class. */
  double[] classScores(double[] outputs) {
    return outputs.length == 1 ? new double[] {-outputs[0], outputs[0]} : outputs;
  }

  /** Returns whether the run was cancelled or is out of time, and notes that for the model. */
  boolean mustStop() {
    Optional<StopReason> interruption = context.interruption();
    interruption.ifPresent(stopReason::set);
    return interruption.isPresent();
  }

  /** Like {@link #mustStop}, for a stage that may use only the first share of the time limit. */
  boolean mustStopAfter(double share) {
    if (mustStop()) {
      return true;
    }
    double elapsed = (System.nanoTime() - started) / 1e6;
    boolean late =
        options()
            .timeLimit()
            .filter(limit -> elapsed > share * (double) limit.toMillis())
            .isPresent();
    if (late) {
      stopReason.compareAndSet(StopReason.CONVERGED, StopReason.TIME_LIMIT);
    }
    return late;
  }

  /** Notes that the final fit used all its rounds, unless it was also interrupted. */
  void ranOutOfRounds() {
    stopReason.compareAndSet(StopReason.CONVERGED, StopReason.MAX_ROUNDS);
  }

  /** Refuses a run that needs more than half of the heap for one table. */
  void requireMemory(double bytes, String what) {
    if (bytes > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the trainer '%s' needs about %.0f MB for %s, over half of the heap; raise -Xmx or use the trainer lpboost",
              name(),
              bytes / 1e6,
              what));
    }
  }

  /**
   * Returns the model that weighs the shapelets' responses linearly.
   *
   * @param heldOut the calibration from tuning; without one, the training scores are used
   * @param chosen the settings that were tuned or derived from the data
   */
  Model linearModel(
      List<Shapelet> shapelets,
      double[] biases,
      double[][] weights,
      Optional<Calibration> heldOut,
      Map<String, Object> chosen,
      int rounds) {
    ShapeletBank bank = bank(shapelets);
    List<double[]> responses = responses(bank);
    double[] typical = new double[shapelets.size()];
    for (double[] ofSample : responses) {
      Arrays.setAll(typical, s -> typical[s] + ofSample[s] / responses.size());
    }
    double[] centred = new double[biases.length];
    Arrays.setAll(
        centred,
        p ->
            biases[p]
                + IntStream.range(0, typical.length)
                    .mapToDouble(s -> weights[p][s] * typical[s])
                    .sum());
    WeightedSum sum = WeightedSum.of(centred, weights, typical);
    Calibration calibration =
        heldOut.orElseGet(
            () ->
                calibrate(allRows(), responses.stream().map(sum::scores).toArray(double[][]::new)));
    return model(bank, sum, calibration, chosen, rounds);
  }

  ShapeletBank bank(List<Shapelet> shapelets) {
    return new ShapeletBank(shapelets, context.plugins(), context.compute());
  }

  /** Returns the responses of each training sample. */
  List<double[]> responses(ShapeletBank bank) {
    return context.workers().map(data.size(), row -> bank.responses(data.sample(row)));
  }

  /** Fits probabilities to the class scores of the given rows. */
  Calibration calibrate(int[] rows, double[][] scores) {
    return Calibration.fit(
        scores,
        Arrays.stream(rows).map(data::classOf).toArray(),
        Arrays.stream(rows).mapToDouble(data::weight).toArray(),
        1);
  }

  Model model(
      ShapeletBank bank,
      Combiner combiner,
      Calibration calibration,
      Map<String, Object> chosen,
      int rounds) {
    Map<String, String> settings = context.settings();
    chosen.forEach((key, value) -> settings.put(key, value.toString()));
    Provenance provenance =
        new Provenance(
            settings,
            List.copyOf(data.classCounts().values()),
            rounds,
            0,
            requireNonNull(stopReason.get()),
            List.of(),
            context.warnings());
    return context.assemble(
        data.schema(), data.classes(), bank.shapelets(), combiner, calibration, provenance);
  }
}
