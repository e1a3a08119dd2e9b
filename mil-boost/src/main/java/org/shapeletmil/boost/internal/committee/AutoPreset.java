package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.ClassWeights;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Trains without tuning: a committee of small LPBoost runs selects shapelets from many views, and
 * ridge regression weighs them together. The presets {@code auto} and {@code thorough} differ only
 * in their {@link Plan}.
 */
public final class AutoPreset {
  private final TrainingSet trainingSet;
  private final TrainingContext context;
  private final long seed;
  private final LabelTable labels;
  private final Plan plan;
  private final Folds folds;
  private final Map<String, String> settings;

  /** Plans one run. */
  public AutoPreset(TrainingSet trainingSet, TrainingContext context) {
    this.trainingSet = trainingSet;
    this.context = context;
    TrainingOptions options = context.options();
    seed = options.seed();
    trainingSet.labels().requireLearnable(context::warn);
    labels =
        trainingSet.labels().weighted(options.classWeights().orElse(ClassWeights.HALF_BALANCED));
    plan = Plan.of(labels, options);
    folds = Folds.stratified(labels, labels.rows(), plan.folds(), Seeds.random(seed, "folds", 0));
    settings = context.settings();
    settings.put("preset", options.preset());
    labels.record(settings);
    plan.record(settings);
  }

  /** Returns the model. */
  public Model train() {
    Proposal proposal = propose();
    Committee all = select(proposal);
    int wordMembers = proposal.wordMembers().size();
    Committee committee = all.part(wordMembers, all.members().size());
    context.progress("weights", 0, 1);
    Features features = features(committee);
    Fit fit = weigh(committee, features, respond(features));
    fit = withWords(fit, all.part(0, wordMembers));
    context.progress("weights", 1, 1);
    return assemble(committee, fit);
  }

  /**
   * The sources that may be used without each fold, the members that count words, and how many
   * members fit in the heap at once.
   */
  private record Proposal(
      List<List<SourcePool>> poolsByFold, List<Member> wordMembers, int membersAtOnce) {}

  private Proposal propose() {
    Pilot pilot = Pilot.fetch(trainingSet, labels, plan, seed);
    WordChoice words = WordChoice.of(pilot.data(), labels.subset(pilot.rows()), context);
    words.record(settings);
    SourceMix mix = new SourceMix(pilot.data(), words.bothStrands(), context);
    // Channels are screened by the labels, so for each fold without its own.
    boolean screened = labels.schema().kind() == DataKind.SERIES && labels.schema().dimension() > 1;
    List<List<SourcePool>> poolsByFold =
        screened
            ? IntStream.range(0, plan.folds())
                .mapToObj(fold -> mix.propose(pilot.without(folds, fold)))
                .toList()
            : Collections.nCopies(plan.folds(), mix.propose(pilot.data()));
    settings.put(
        "views",
        ViewPlan.describe(
            poolsByFold.stream()
                .flatMap(List::stream)
                .flatMap(pool -> pool.sources().stream())
                .map(CandidateSource::plan)
                .toList()));
    List<Member> wordMembers =
        words
            .view()
            .map(view -> WordCommittee.members(view, plan, labels, folds, pilot.data(), context))
            .orElse(List.of());
    return new Proposal(
        poolsByFold,
        wordMembers,
        MemoryPlan.membersAtOnce(
            plan,
            labels,
            poolsByFold.get(0),
            pilot.data(),
            trainingSet.residentBytes(),
            WordCommittee.bytes(wordMembers, pilot.data(), context),
            context));
  }

  private Committee select(Proposal proposal) {
    List<Member> members = new ArrayList<>(proposal.wordMembers());
    members.addAll(Bagging.members(plan, labels, folds, proposal.poolsByFold(), seed));
    return new Committee(members, trainingSet.train(members, settings, proposal.membersAtOnce()));
  }

  private Features features(Committee committee) {
    if (plan.refit() == Choices.Refit.NONE) {
      return Features.of(committee, Integer.MAX_VALUE, false);
    }
    // A shapelet that counts wins needs its rivals, so it has no place in a model that is to be
    // small.
    return Features.of(
        committee,
        plan.features(),
        labels.schema().kind() == DataKind.SERIES && plan.maxShapelets().isEmpty());
  }

  private FoldedResponses respond(Features features) {
    // After an interruption the user is waiting, so the fit makes do with fewer rows.
    int count = context.interruption().isPresent() ? plan.member().rows() : plan.fitRows();
    int[] rows = labels.sample(count, Plan.FEWEST_PER_CLASS, Seeds.random(seed, "refit", 0));
    List<float[]> responses =
        Transform.of(trainingSet, rows, features.shapelets(), plan.portableRows());
    return new FoldedResponses(
        rows,
        new ResponseMatrix(responses, labels.subset(rows)),
        Arrays.stream(rows)
            .map(
                row ->
                    IntStream.range(0, plan.folds())
                        .filter(fold -> folds.holdsOut(fold, row))
                        .findFirst()
                        .orElse(-1))
            .toArray());
  }

  private Fit weigh(Committee committee, Features features, FoldedResponses responses) {
    if (plan.refit() == Choices.Refit.NONE) {
      return AverageFit.of(committee, features, responses, plan);
    }
    RidgeFit ridge = new RidgeFit(plan, trainingSet, labels, context);
    return plan.maxShapelets()
        .filter(most -> most < features.shapelets().size())
        .map(most -> new SmallFit(plan, trainingSet, ridge, context).fit(features, responses, most))
        .orElseGet(() -> ridge.all(features, responses));
  }

  /** After an interruption, the words count only if all their members have finished. */
  private Fit withWords(Fit motifs, Committee words) {
    if (words.results().stream().anyMatch(List::isEmpty)
        || words.scorers().stream().allMatch(scorer -> scorer.shapelets().isEmpty())) {
      return motifs;
    }
    Features features = Features.of(words, Integer.MAX_VALUE, false);
    FoldedResponses tuning = respond(features).sample(plan.tuningRows(), seed);
    return Blend.of(motifs, WordCommittee.fit(words, features, tuning, plan));
  }

  private Model assemble(Committee committee, Fit fit) {
    settings.putAll(fit.chosen());
    Optional<Provenance.HeldOut> estimate = fit.heldOut().accuracy();
    estimate.ifPresent(heldOut -> Confidence.warnIfNoBetterThanGuessing(heldOut, context));
    List<TrainingCurve> curves = committee.scorers().stream().map(ClassScorer::curve).toList();
    Calibration calibration = Confidence.calibrate(fit, labels, context);
    return context.assemble(
        labels.schema(),
        labels.classes(),
        fit.shapelets(),
        fit.sum(),
        calibration,
        TrainingCurve.provenance(curves, settings, labels, estimate, context));
  }
}
