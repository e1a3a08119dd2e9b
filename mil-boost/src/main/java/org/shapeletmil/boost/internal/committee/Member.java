package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.LpBoost;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.Hypothesis;
import org.shapeletmil.boost.internal.lpboost.OneHotSearch;
import org.shapeletmil.boost.internal.lpboost.RefiningGenerator;
import org.shapeletmil.boost.internal.recipe.CandidateSource;
import org.shapeletmil.boost.internal.recipe.MemberPlan;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.PendingTable;
import org.shapeletmil.boost.internal.views.ResponseTable;
import org.shapeletmil.boost.internal.views.ViewedBags;
import org.shapeletmil.boost.internal.views.WidthTuner;

/**
 * One member of the committee. It draws candidates from its own share of the rows and a few of the
 * sources, and runs LPBoost on them for each of its classes. It needs nothing else, so it can run
 * anywhere.
 *
 * @param rows its share of the training set
 * @param labels the labels of that share
 * @param fold the fold that it does not see
 * @param classes the classes it draws candidates from and, if there are more than two, learns
 * @param sources where its candidates come from, those of one view together
 * @param plan its budgets
 * @param seed fixes its random choices
 * @param essential whether it works even after an interruption
 */
public record Member(
    int[] rows,
    LabelTable labels,
    int fold,
    int[] classes,
    List<CandidateSource> sources,
    MemberPlan plan,
    long seed,
    boolean essential)
    implements TrainingSet.Job<List<ClassScorer>> {
  /** An interruption leaves a run this many rounds, so that its scorer is usable. */
  private static final int FEWEST_ROUNDS = 7;

  @Override
  public List<ClassScorer> run(List<Sample> samples, TrainingContext context) {
    WeakLearner learner =
        context
            .weakLearner()
            .orElseGet(() -> context.plugins().weakLearners().create(Spec.of("rough")));
    List<ResponseTable> tables = respond(samples, learner, context);
    if (tables.isEmpty()) {
      return List.of();
    }
    OneHotSearch search = new OneHotSearch(tables, plan.signed(), true);
    return Arrays.stream(labels.learned(classes))
        .mapToObj(target -> boost(target, search, learner, context))
        .toList();
  }

  /**
   * Only a learner that combines candidates needs the bags again, so otherwise one view is held at
   * a time.
   */
  private List<ResponseTable> respond(
      List<Sample> samples, WeakLearner learner, TrainingContext context) {
    List<ResponseTable> tables = new ArrayList<>();
    for (int from = 0, to;
        from < sources.size() && (context.interruption().isEmpty() || (essential && from == 0));
        from = to) {
      ViewDefinition view = sources.get(from).plan().view();
      ViewedBags bags =
          new ViewedBags(
              view.open(context.plugins()),
              samples,
              labels,
              classes,
              learner.refines() ? Long.MAX_VALUE : plan.bytes(),
              Seeds.of(seed, "source", from));
      List<PendingTable> pending = new ArrayList<>();
      to = from;
      do {
        pending.add(prepare(to++, bags, learner, context));
      } while (to < sources.size()
          && sources.get(to).plan().view().spec().equals(view.spec())
          && context.interruption().isEmpty());
      boolean needed = essential && from == 0;
      PendingTable.fill(
              pending, bags.all(), () -> !needed && context.interruption().isPresent(), context)
          .forEach(table -> tables.add(learner.refines() ? table : table.withoutBags()));
    }
    return tables;
  }

  private PendingTable prepare(
      int position, ViewedBags bags, WeakLearner learner, TrainingContext context) {
    CandidateSource source = sources.get(position);
    long sourceSeed = Seeds.of(seed, "source", position);
    List<Instance> candidates =
        source.draw().candidates(source.plan(), bags, plan.candidates(), sourceSeed, context);
    return new WidthTuner(source.plan(), candidates, source.decay(), context)
        .responses(source.pooling(), bags, learner, sourceSeed);
  }

  private ClassScorer boost(
      int target, OneHotSearch search, WeakLearner learner, TrainingContext context) {
    BinaryProblem problem =
        new BinaryProblem(labels, labels.rows(), target, plan.nu(), plan.signed());
    // The few rounds of the preset are its plan, not a limit that the user should raise.
    int planned = context.options().maxRounds().isEmpty() ? plan.rounds() : Integer.MAX_VALUE;
    LpBoost.Result<Hypothesis> result =
        problem
            .boosting(context)
            .withLimits(plan.rounds(), Integer.MAX_VALUE)
            .withStop(
                round ->
                    round >= planned
                        ? Optional.of(StopReason.COMPLETED)
                        : context.interruption().filter(reason -> round >= FEWEST_ROUNDS))
            .run(
                learner.refines()
                    ? new RefiningGenerator(search, learner, 1, context, Checkpoint.NONE, "")
                    : search.best(plan.columns()),
                Hypothesis::outputs);
    return ClassScorer.of(problem, result, search.tables(), 1);
  }
}
