package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.MemoryCheck;

/**
 * Trains without tuning: a committee of small LPBoost runs picks shapelets from many views, and
 * ridge regression weighs them together.
 */
public final class AutoPreset {
  /**
   * Views are fitted to at most this many rows, with at most this many steps or instances in all.
   */
  private static final int PILOT_ROWS = 1000;

  private static final double PILOT_VALUES = 4e6;

  /** Shapelets are selected, and probabilities calibrated, on at most this many rows. */
  private static final int REFIT_ROWS = 1000;

  private static final int MAX_SHAPELETS = 512;

  private final TrainingSet trainingSet;
  private final TrainingContext context;
  private final TrainingOptions options;
  private final LabelTable labels;
  private final boolean refits;

  /** Prepares one run. */
  public AutoPreset(TrainingSet trainingSet, TrainingContext context) {
    this.trainingSet = trainingSet;
    this.context = context;
    options = context.options();
    LabelTable plain = trainingSet.labels();
    plain.requireTwoClasses();
    double[] totals = plain.totals();
    // Halfway to balanced: rare classes get predicted, at little cost in plain accuracy.
    labels =
        plain.weighted(
            options
                .classWeights()
                .map(weights -> weights.resolve(plain.classes(), totals))
                .orElseGet(
                    () -> Arrays.stream(totals).map(total -> 1 / Math.sqrt(total)).toArray()));
    boolean signed = BinaryProblem.isSigned(options);
    refits = options.refit().equals("l2") && (signed || options.asMap().containsKey("refit"));
    if (!refits && options.maxShapelets().isPresent()) {
      throw new InputException(
          "under the preset auto, max-shapelets needs refitted weights, which refit none and hypotheses convex turn off; lower members or max-rounds instead");
    }
  }

  /** Returns the model. */
  public Model train() {
    Folds folds =
        Folds.stratified(
            labels, labels.rows(), Roster.FOLDS, Seeds.random(options.seed(), "folds", 0));
    List<List<ClassScorer>> byMember =
        trainingSet.train(Roster.plan(labels, folds, sources(), options));
    List<ClassScorer> votes = byMember.stream().flatMap(List::stream).toList();
    List<Shapelet> shapelets = ClassScorer.shapelets(votes);

    context.progress("weights", 0, 1);
    // After an interruption the user is waiting, so the refit makes do with fewer rows.
    boolean hurried = context.interruption().isPresent();
    int[] rows =
        labels.sample(
            hurried ? Roster.BAGS_PER_MEMBER : REFIT_ROWS,
            Seeds.random(options.seed(), "refit", 0));
    double[][] responses = Transform.of(trainingSet, rows, shapelets, affordableRows());
    Weighing weighing =
        new Weighing(
            labels.subset(rows),
            responses,
            shapelets,
            refits,
            options.maxShapelets().orElse(MAX_SHAPELETS),
            options);
    // The folds' held-out scores and the final weights are independent pieces of work.
    List<Supplier<Weighing.Outcome>> work = new ArrayList<>();
    work.add(() -> weighing.weigh(votes, k -> true));
    for (int f = 0; f < Roster.FOLDS; f++) {
      int fold = f;
      List<ClassScorer> blind =
          IntStream.range(0, byMember.size())
              .filter(m -> m % Roster.FOLDS == fold)
              .mapToObj(byMember::get)
              .flatMap(List::stream)
              .toList();
      work.add(() -> weighing.weigh(blind, k -> !folds.holdsOut(fold, rows[k])));
    }
    List<Weighing.Outcome> outcomes = context.workers().map(work.size(), w -> work.get(w).get());
    Weighing.Outcome whole = outcomes.get(0);
    WeightedSum sum =
        refits && !hurried && rows.length < labels.classOf().length
            ? weighing.refitToAll(whole, trainingSet, labels)
            : whole.sum();
    context.progress("weights", 1, 1);

    Map<String, String> settings = Provenance.settingsOf(options);
    settings.put("preset", "auto");
    return new Model(
        labels.schema(),
        labels.classes(),
        new ShapeletBank(whole.shapelets(), context.plugins(), context.compute()),
        sum,
        weighing.calibrate(outcomes.subList(1, outcomes.size())),
        TrainingCurve.provenance(
            votes.stream().map(ClassScorer::course).toList(), settings, labels, context));
  }

  private List<Source> sources() {
    Dataset pilot =
        trainingSet.fetch(
            labels.sample(affordableRows(), Seeds.random(options.seed(), "pilot", 0)));
    List<Source> sources = Source.all(pilot, context);
    MemoryCheck.require(
        sources.stream().limit(Roster.sourcesPerMember(sources)).map(Source::plan).toList(),
        pilot.subset(IntStream.range(0, Math.min(pilot.size(), Roster.BAGS_PER_MEMBER)).toArray()),
        Member.CANDIDATES_PER_SOURCE,
        options.threads(),
        context);
    return sources;
  }

  /** Returns how many rows may be held in one place, judged by their mean size. */
  private int affordableRows() {
    double values =
        Arrays.stream(labels.sizes()).average().orElseThrow()
            * (labels.schema().sparse() ? 1 : labels.schema().dimension());
    return (int) Doubles.constrainToRange(PILOT_VALUES / values, 1, PILOT_ROWS);
  }
}
