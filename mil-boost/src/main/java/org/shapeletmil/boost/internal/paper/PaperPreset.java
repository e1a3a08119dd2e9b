package org.shapeletmil.boost.internal.paper;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.Budget;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.ColumnGenerator;
import org.shapeletmil.boost.internal.lpboost.LpBoost;
import org.shapeletmil.boost.internal.lpboost.OneHotSearch;
import org.shapeletmil.boost.internal.lpboost.RefiningGenerator;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.CandidateSet;
import org.shapeletmil.boost.internal.views.MemoryCheck;
import org.shapeletmil.boost.internal.views.ResponseTable;
import org.shapeletmil.boost.internal.views.ViewPlan;

/** Trains as Suehiro et al. 2020 do: k-means candidates, a tuned kernel, and one LPBoost run. */
public final class PaperPreset {
  private static final int CANDIDATES_PER_CLASS = 100;
  private static final int MAX_ROUNDS = 100;
  private static final int STARTS_PER_ROUND = 4;

  /** After an interruption these rounds use one-hot shapelets, which cost next to nothing. */
  private static final int MIN_ROUNDS = 5;

  private final Dataset data;
  private final TrainingContext context;
  private final TrainingOptions options;
  private final Checkpoint checkpoint;
  private final LabelTable labels;
  private final long started = System.nanoTime();

  /** Prepares one run. */
  public PaperPreset(Dataset data, TrainingContext context, Checkpoint checkpoint) {
    this.data = data;
    this.context = context;
    this.checkpoint = checkpoint;
    options = context.options();
    if (options.members().isPresent() || options.asMap().containsKey("refit")) {
      throw new InputException(
          "members and refit belong to the preset auto; the preset paper has no committee");
    }
    LabelTable plain = LabelTable.of(data);
    labels =
        options
            .classWeights()
            .map(weights -> plain.weighted(weights.resolve(plain.classes(), plain.totals())))
            .orElse(plain);
    if (options.maxShapelets().orElse(Integer.MAX_VALUE) < labels.targets().length) {
      throw new InputException(
          "the preset paper needs at least one shapelet for each of the "
              + labels.targets().length
              + " classes");
    }
  }

  /** Returns the model. */
  public Model train() {
    List<CandidateSet> sets = candidateSets();
    boolean openWidth = sets.stream().anyMatch(CandidateSet::hasOpenWidth);
    Protocol protocol = Protocol.of(data.kind(), openWidth, options.nu());
    Tuner.Outcome tuned =
        new Tuner(sets, labels, protocol, context, checkpoint).choose(this::isHalfTimeOver);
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
                        .responses(
                            sets.get(v).kernelAt(choice.gamma()),
                            learner,
                            Seeds.of(options.seed(), "dictionary", v)));
    boolean signed = BinaryProblem.isSigned(options);
    OneHotSearch search = new OneHotSearch(tables, signed, false);
    int[] targets = labels.targets();
    List<ClassScorer> votes = new ArrayList<>();
    double slope = choice.calibration().slope();
    for (int target : targets) {
      ColumnGenerator learning =
          new RefiningGenerator(
              search, learner, STARTS_PER_ROUND, context, rounds, "class/" + target);
      LpBoost.Result result =
          LpBoost.run(
              new BinaryProblem(labels, labels.rows(), target, choice.nu(), signed),
              learning,
              budget(votes.size()),
              context);
      // Two classes keep the paper's scale, with weights that sum to 1. More need a common margin.
      double unitScale = result.ensemble().unitScale();
      votes.add(ClassScorer.of(target, result, tables, targets.length == 1 ? 1 : unitScale));
      slope *= targets.length == 1 ? unitScale : 1;
    }

    Map<String, String> settings = Provenance.settingsOf(options);
    settings.put("nu", Double.toString(choice.nu()));
    if (openWidth) {
      settings.put(ViewPlan.GAMMA, Double.toString(choice.gamma()));
    }
    List<Shapelet> shapelets = ClassScorer.shapelets(votes);
    return new Model(
        data.schema(),
        data.classes(),
        new ShapeletBank(shapelets, context.plugins(), context.compute()),
        ClassScorer.average(votes, shapelets, targets, signed),
        new Calibration(slope),
        TrainingCurve.provenance(
            votes.stream().map(ClassScorer::course).toList(), settings, labels, context));
  }

  private Budget budget(int finishedRuns) {
    int runs = labels.targets().length;
    int rounds = options.maxRounds().orElse(MAX_ROUNDS);
    return new Budget(
        MIN_ROUNDS,
        rounds,
        options.maxShapelets().orElse(Integer.MAX_VALUE) / runs,
        round ->
            context.progress(
                "boosting",
                finishedRuns * rounds + round,
                Ints.saturatedCast((long) runs * rounds)));
  }

  /** Prepares the views; after an interruption, no further one. */
  private List<CandidateSet> candidateSets() {
    List<Spec> kernels =
        options.kernels().isEmpty() ? List.of(Spec.of("gaussian")) : options.kernels();
    List<ViewPlan> plans = ViewPlan.of(kernels, false, data, context);
    MemoryCheck.require(
        plans, data, (double) CANDIDATES_PER_CLASS * data.classes().size(), 1, context);
    AtomicInteger done = new AtomicInteger();
    List<Optional<CandidateSet>> sets =
        context
            .workers()
            .map(
                plans.size(),
                v -> {
                  Optional<CandidateSet> set =
                      v > 0 && context.interruption().isPresent()
                          ? Optional.empty()
                          : Optional.of(candidateSet(plans.get(v), v));
                  context.progress("candidates", done.incrementAndGet(), plans.size());
                  return set;
                });
    return sets.stream().flatMap(Optional::stream).toList();
  }

  private CandidateSet candidateSet(ViewPlan plan, int index) {
    View view = plan.view().open(context.plugins());
    List<Instances> bags = data.samples().stream().map(view::instances).toList();
    List<List<Instances>> byClass =
        IntStream.range(0, data.classes().size()).mapToObj(c -> labels.ofClass(c, bags)).toList();
    List<Instance> patterns =
        CandidateSet.reduce(
            plan,
            byClass,
            plan.reducer("kmeans", "kmedoids", context),
            CANDIDATES_PER_CLASS,
            Seeds.of(options.seed(), "view", index),
            context);
    return new CandidateSet(plan, bags, patterns, true, context);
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
