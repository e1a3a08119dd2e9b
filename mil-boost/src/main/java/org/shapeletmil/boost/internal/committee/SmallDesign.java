package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.fit.ForwardSelection;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;

/**
 * Keeps only as many features as the user allows, by forward selection, and learns their patterns
 * if they are few. It does so once for each fold, without its rows and the members that saw them,
 * and once with all.
 */
record SmallDesign(TrainingSet trainingSet, Plan plan, int count) {
  /**
   * A high penalty selects shapelets that each tell on their own, not ones that cancel each other's
   * noise.
   */
  static final double PENALTY = 3;

  /** More shapelets than this gain nothing by being learned. */
  private static final int FEW = 32;

  /** Stands for no fold, so every row is outside it. */
  private static final int WHOLE = Run.FOLDS;

  Design of(Design whole) {
    Held held = whole.held();
    Held judged = held.sample(Design.JUDGED_ROWS);
    IntFunction<List<Feature>> without =
        fold ->
            fold == WHOLE
                ? select(whole.features(), whole.variances(), held)
                : select(
                    whole.features(),
                    whole.blind().apply(fold),
                    judged.subset(judged.outside(fold)));
    List<List<Feature>> selected = held.run().context().workers().map(WHOLE + 1, without);
    List<List<Feature>> learned =
        count > FEW ? selected : learn(selected, held.sample(plan.portableRows()));

    List<Feature> all = learned.stream().flatMap(List::stream).toList();
    Held anew = Held.of(held.rows(), trainingSet, all, plan, held.run());
    return new Design(all, anew, only(WHOLE, learned), fold -> only(fold, learned), true);
  }

  private List<Feature> select(List<Feature> features, double[] variances, Held rows) {
    Standardiser eligible = rows.separating(Arrays.stream(variances).map(Math::signum).toArray());
    return Arrays.stream(ForwardSelection.of(rows.anchor(eligible), count, PENALTY))
        .mapToObj(j -> features.get(eligible.columns()[j]))
        .toList();
  }

  private List<List<Feature>> learn(List<List<Feature>> selected, Held sample) {
    List<PatternDescent> jobs = new ArrayList<>();
    for (int fold = 0; fold <= WHOLE; fold++) {
      Held seen = sample.subset(sample.outside(fold));
      Transform start = Transform.of(seen.rows(), selected.get(fold), seen.run());
      jobs.add(new PatternDescent(start, seen.labels().outputs(), PENALTY));
    }
    return trainingSet.run(jobs);
  }

  /** Returns the variance 1 for one fold's features, and 0 for those of the others. */
  private static double[] only(int fold, List<List<Feature>> byFold) {
    return IntStream.range(0, byFold.size())
        .boxed()
        .flatMapToDouble(f -> byFold.get(f).stream().mapToDouble(any -> f == fold ? 1 : 0))
        .toArray();
  }
}
