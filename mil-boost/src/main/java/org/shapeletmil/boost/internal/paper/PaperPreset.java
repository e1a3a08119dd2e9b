package org.shapeletmil.boost.internal.paper;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shapeletmil.api.ClassWeights;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.boost.LpBoost;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.Hypothesis;
import org.shapeletmil.boost.internal.lpboost.OneHotSearch;
import org.shapeletmil.boost.internal.lpboost.RefiningGenerator;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.memory.Heap;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.DistanceTable;
import org.shapeletmil.boost.internal.views.ResponseTable;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewProposer;

/** Trains as Suehiro et al. 2020 do: k-means candidates, a tuned kernel, and one LPBoost run. */
public final class PaperPreset {
  private static final int CANDIDATES_PER_CLASS = 100;
  private static final int MAX_ROUNDS = 100;
  private static final int STARTS_PER_ROUND = 4;

  /** After an interruption these rounds use one-hot shapelets, which cost next to nothing. */
  private static final int MIN_ROUNDS = 5;

  /**
   * The instances that each thread copies to cluster them, and what each takes beside its values.
   */
  private static final int CLUSTERED = 3000;

  private static final int INSTANCE_HEADERS = 128;

  private final Dataset data;
  private final TrainingContext context;
  private final TrainingOptions options;
  private final boolean signed;
  private final LabelTable labels;
  private final long started = System.nanoTime();

  /** Prepares one run. */
  public PaperPreset(Dataset data, LabelTable plain, TrainingContext context) {
    this.data = data;
    this.context = context;
    options = context.options();
    Choices choices = Choices.of(options);
    signed = choices.signed();
    if (options.members().isPresent() || choices.refit().isPresent()) {

      throw new InputException(
          "members and refit belong to the preset auto; the preset paper has no committee");
    }
    labels = plain.weighted(options.classWeights().orElse(ClassWeights.EQUAL));

    if (options.maxShapelets().orElse(Integer.MAX_VALUE) < labels.targets().length) {
      throw new InputException(
          "the preset paper needs at least one shapelet for each of the "
              + labels.targets().length
              + " classes");
    }
  }

  /** Returns the model. */
  public Model train() {
    List<ViewPlan> plans = views();
    Map<String, String> settings = context.settings();
    settings.put("views", ViewPlan.describe(plans));
    try (Checkpoint checkpoint = Checkpoint.open(settings, options)) {
      return train(candidates(plans), settings, checkpoint);
    }
  }

  private Model train(List<GridTable> sets, Map<String, String> settings, Checkpoint checkpoint) {
    boolean openWidth = sets.stream().anyMatch(set -> set.width().isPresent());
    Protocol protocol = Protocol.of(data.kind(), openWidth, options.nu());
    Tuner.Outcome tuned =
        new Tuner(sets, labels, data::weight, protocol, context, checkpoint)
            .choose(this::isHalfTimeOver);

    Tuner.Choice choice = tuned.best();
    // A resumed run would finish the grid and may choose otherwise, so these rounds are of no use
    // to it.
    Checkpoint rounds = tuned.complete() ? checkpoint : Checkpoint.NONE;

    WeakLearner learner =
        context
            .weakLearner()
            .orElseGet(() -> context.plugins().weakLearners().create(Spec.of("sparse")));
    List<ResponseTable> tables =
        context
            .workers()
            .map(
                sets.size(),
                v ->
                    sets.get(v)
                        .distances()
                        .responses(
                            sets.get(v).kernelAt(choice.gamma()),
                            learner,
                            Seeds.of(options.seed(), "dictionary", v),
                            context));

    OneHotSearch search = new OneHotSearch(tables, signed, false);
    int[] targets = labels.targets();
    List<ClassScorer> scorers = new ArrayList<>();
    double slope = choice.calibration().slope();
    for (int target : targets) {
      BinaryProblem problem = new BinaryProblem(labels, labels.rows(), target, choice.nu(), signed);
      LpBoost.Result<Hypothesis> result =
          limited(problem.boosting(context), scorers.size())
              .run(
                  new RefiningGenerator(
                      search, learner, STARTS_PER_ROUND, context, rounds, "class/" + target),
                  Hypothesis::outputs);
      // Two classes keep the paper's scale, with weights that sum to 1. More need a common margin.
      double unitScale = BinaryProblem.unitScale(result);
      scorers.add(ClassScorer.of(problem, result, tables, targets.length == 1 ? 1 : unitScale));
      slope *= targets.length == 1 ? unitScale : 1;
    }

    settings.put("nu", Double.toString(choice.nu()));
    if (openWidth) {
      settings.put("gamma", Double.toString(choice.gamma()));
    }
    List<Shapelet> shapelets = ClassScorer.shapelets(scorers);
    Linear sum = ClassScorer.average(scorers, shapelets, targets, signed);
    return context.assemble(
        data.schema(),
        data.classes(),
        shapelets,
        WeightedSum.of(sum.biases(), sum.weights(), sum.baselines()),
        new Calibration(slope),
        TrainingCurve.provenance(
            scorers.stream().map(ClassScorer::curve).toList(),
            settings,
            List.of(),
            labels,
            Optional.empty(),
            context));
  }

  private LpBoost limited(LpBoost boosting, int finishedRuns) {
    int runs = labels.targets().length;
    int rounds = options.maxRounds().orElse(MAX_ROUNDS);
    return boosting
        .withLimits(rounds, options.maxShapelets().orElse(Integer.MAX_VALUE) / runs)
        .withStop(
            round -> {
              context.progress(
                  "boosting",
                  finishedRuns * rounds + round,
                  Ints.saturatedCast((long) runs * rounds));
              return context.interruption().filter(reason -> round >= MIN_ROUNDS);
            });
  }

  private List<ViewPlan> views() {
    List<ViewPlan> plans = new ViewProposer(data, false, false, context).pair();
    Footprint footprint = new Footprint(data, context);
    long instances = Arrays.stream(labels.sizes()).asLongStream().sum();
    double bytes =
        plans.stream()
                .map(ViewPlan::view)
                .distinct()
                .mapToDouble(view -> instances * footprint.bytesPerPosition(view))
                .sum()
            + plans.stream()
                .mapToDouble(
                    plan ->
                        footprint.tableBytes(
                            plan,
                            data.size(),
                            instances,
                            labels.classes().size(),
                            CANDIDATES_PER_CLASS))
                .sum();
    double clustering =
        options.threads()
            * Math.min(CLUSTERED, instances)
            * plans.stream()
                .mapToDouble(plan -> INSTANCE_HEADERS + footprint.patternBytes(plan.view()))
                .max()
                .orElse(0);
    double held = Footprint.of(data) + bytes;
    // The cache of kernel values comes later, and takes a quarter of the heap.
    Heap.require(
        held + Math.max(clustering, Math.min(RefiningGenerator.MAX_CACHE_BYTES, held / 2)),
        (data.kind() == DataKind.BAGS ? "" : "fewer lengths, ")
            + "a reducer that keeps fewer candidates, or the preset auto");
    return plans;
  }

  /** Draws and scans the candidates of each view; after an interruption, of no further one. */
  private List<GridTable> candidates(List<ViewPlan> plans) {

    AtomicInteger done = new AtomicInteger();
    List<Optional<GridTable>> sets =
        context
            .workers()
            .map(
                plans.size(),
                v -> {
                  Optional<GridTable> set =
                      v > 0 && context.interruption().isPresent()
                          ? Optional.empty()
                          : Optional.of(candidates(plans.get(v), v));
                  context.progress("candidates", done.incrementAndGet(), plans.size());
                  return set;
                });
    return sets.stream().flatMap(Optional::stream).toList();
  }

  private GridTable candidates(ViewPlan plan, int index) {
    View view = plan.view().open(context.plugins());
    List<Instances> bags = data.samples().stream().map(view::instances).toList();
    List<List<Instances>> byClass =
        IntStream.range(0, data.classes().size()).mapToObj(c -> labels.ofClass(c, bags)).toList();
    List<Instance> patterns =
        plan.candidates(
            byClass,
            IntStream.range(0, byClass.size()).toArray(),
            plan.reducer(Spec.of("kmeans"), Spec.of("kmedoids"), context),
            CANDIDATES_PER_CLASS,
            Seeds.of(options.seed(), "view", index),
            context);
    return GridTable.of(
        DistanceTable.scan(plan, bags, patterns, true, context), data.kind(), context.plugins());
  }

  /** Tuning gets half of a time limit, so that boosting gets the rest. */
  private boolean isHalfTimeOver() {
    return context.interruption().isPresent()
        || options
            .timeLimit()
            .filter(limit -> System.nanoTime() - started > limit.toNanos() / 2)
            .isPresent();
  }
}
