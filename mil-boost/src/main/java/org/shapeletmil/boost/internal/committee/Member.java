package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.Budget;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.LpBoost;
import org.shapeletmil.boost.internal.lpboost.OneHotSearch;
import org.shapeletmil.boost.internal.lpboost.RefiningGenerator;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.CandidateSet;
import org.shapeletmil.boost.internal.views.ResponseTable;

/**
 * One member of the committee. It draws candidates from its own share of the bags and a few of the
 * sources, and runs LPBoost on them for each of its classes. It needs nothing else, so it can run
 * anywhere.
 *
 * @param rows its share of the training set
 * @param labels the labels of that share
 * @param classes the classes it draws candidates from and, if there are more than two, learns
 * @param sources where its candidates come from
 * @param seed fixes its random choices
 * @param essential whether it votes even after an interruption
 */
public record Member(
    int[] rows,
    LabelTable labels,
    int[] classes,
    List<Source> sources,
    long seed,
    boolean essential)
    implements TrainingSet.Job<List<ClassScorer>> {
  static final int CANDIDATES_PER_SOURCE = 32;
  private static final int ROUNDS = 7;
  private static final double NU = 0.5;

  @Override
  public List<ClassScorer> run(List<Sample> samples, TrainingContext context) {
    TrainingOptions options = context.options();
    WeakLearner learner =
        context
            .weakLearner()
            .orElseGet(() -> context.plugins().weakLearners().create(Spec.of("rough")));
    Map<ViewDefinition, List<Instances>> bagsByView = new HashMap<>();
    List<ResponseTable> tables = new ArrayList<>();
    for (Source source : sources) {
      if (context.interruption().isPresent() && !(essential && tables.isEmpty())) {
        break;
      }
      List<Instances> bags =
          bagsByView.computeIfAbsent(
              source.plan().view(),
              view -> samples.stream().map(view.open(context.plugins())::instances).toList());
      long sourceSeed = Seeds.of(seed, "source", tables.size());
      CandidateSet set =
          new CandidateSet(
              source.plan(), bags, candidates(source, bags, sourceSeed, context), false, context);
      tables.add(set.responsesFromData(source.decay(), learner, sourceSeed));
    }
    if (tables.isEmpty()) {
      return List.of();
    }
    boolean signed = BinaryProblem.isSigned(options);
    OneHotSearch search = new OneHotSearch(tables, signed, true);
    int rounds = options.maxRounds().orElse(ROUNDS);
    List<ClassScorer> votes = new ArrayList<>();
    for (int target : labels.classes().size() == 2 ? labels.targets() : classes) {
      LpBoost.Result result =
          LpBoost.run(
              new BinaryProblem(labels, labels.rows(), target, options.nu().orElse(NU), signed),
              new RefiningGenerator(search, learner, 1, context, Checkpoint.NONE, ""),
              new Budget(Math.min(rounds, ROUNDS), rounds, Integer.MAX_VALUE, round -> {}),
              context);
      // The few rounds of the preset are its plan, not a limit that the user should raise.
      boolean planned =
          options.maxRounds().isEmpty() && result.course().stopReason() == StopReason.MAX_ROUNDS;
      TrainingCurve course =
          planned
              ? new TrainingCurve(
                  result.course().curve(), StopReason.COMPLETED, result.course().zeroMargin())
              : result.course();
      votes.add(ClassScorer.of(target, new LpBoost.Result(result.ensemble(), course), tables, 1));
    }
    return votes;
  }

  private List<Instance> candidates(
      Source source, List<Instances> bags, long sourceSeed, TrainingContext context) {
    if (source.axes()) {
      return Source.drawAxes(bags, CANDIDATES_PER_SOURCE, new Random(sourceSeed));
    }
    List<List<Instances>> byClass =
        Arrays.stream(classes).mapToObj(c -> labels.ofClass(c, bags)).toList();
    // Averaging makes motifs of substrings and blurs windows. Bags do best with some of each kind.
    boolean averaged =
        switch (labels.schema().kind()) {
          case STRINGS -> true;
          case SERIES -> false;
          case BAGS -> (sourceSeed & 1) == 1;
        };
    Reducer reducer = source.plan().reducer(averaged ? "matches" : "random", "random", context);
    return CandidateSet.reduce(
        source.plan(),
        byClass,
        reducer,
        CANDIDATES_PER_SOURCE / classes.length,
        sourceSeed,
        context);
  }
}
