package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.ForwardSelection;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;

/**
 * Keeps only as many features as the user allows, by forward selection, and learns their patterns
 * if they are few. It does so once for each fold, without its rows and the members that saw them,
 * and once with all.
 */
record SmallFit(RidgeFit ridge, int count) {
  /**
   * A high penalty selects shapelets that each tell on their own, not ones that cancel each other's
   * noise.
   */
  private static final double PENALTY = 3;

  /** More shapelets than this gain nothing by being learned. */
  private static final int FEW = 32;

  /** Stands for no fold, so every row is outside it. */
  private static final int WHOLE = Run.FOLDS;

  Fit fit(List<Feature> features, double[] variances, Held held) {
    Plan plan = ridge.plan();
    int classes = held.run().strata().classes().size();
    if (classes > 2 && count < classes) {
      held.run()
          .note(
              "the limit of %d is less than one shapelet for each of the %d classes, which costs accuracy; --max-shapelets %d allows two a class",
              count, classes, 2 * classes);
    }
    Held judged = held.sample(RidgeFit.JUDGED_ROWS);
    IntFunction<List<Feature>> without =
        fold ->
            fold == WHOLE
                ? select(features, variances, held)
                : select(
                    features,
                    Feature.blindTo(fold, features, variances),
                    judged.subset(judged.outside(fold)));
    List<List<Feature>> selected = held.run().context().workers().map(WHOLE + 1, without);
    List<List<Feature>> learned =
        count > FEW ? selected : learn(selected, held.sample(plan.portableRows()));

    List<Feature> all = learned.stream().flatMap(List::stream).toList();
    Held anew = Held.of(held.rows(), ridge.trainingSet(), all, plan, held.run());
    Held scored = anew.sample(RidgeFit.JUDGED_ROWS);
    HeldOut heldOut = HeldOut.of(scored, false, fold -> score(fold, only(fold, learned), scored));
    Anchor anchor = anew.anchor(anew.separating(only(WHOLE, learned)));
    Fit fit = ridge.solve(all, anew, anchor, PENALTY, heldOut);
    // Only held-out rows can say what the discriminants' scale means for the probabilities.
    return heldOut.positions().length == 0
        ? fit
        : new Fit(fit.shapelets(), Discriminant.of(fit.sum(), anew, anchor, PENALTY), heldOut);
  }

  /** Scores a fold's rows by a fit to the others. */
  private static double[][] score(int fold, double[] variances, Held rows) {
    Held seen = rows.subset(rows.outside(fold));
    if (seen.size() == 0 || seen.size() == rows.size()) {
      return HeldOut.NO_SCORES;
    }
    Standardiser scaler = seen.separating(variances);
    if (scaler.columns().length == 0) {
      return HeldOut.NO_SCORES;
    }
    Anchor anchor = seen.anchor(scaler);
    Linear sum = Discriminant.of(scaler.undo(anchor.fit(PENALTY)), seen, anchor, PENALTY);
    return rows.subset(rows.inside(fold)).values().stream()
        .map(scaler::pick)
        .map(sum::scores)
        .toArray(double[][]::new);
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
    return ridge.trainingSet().run(jobs);
  }

  /** Returns the variance 1 for one fold's features, and 0 for those of the others. */
  private static double[] only(int fold, List<List<Feature>> byFold) {
    return IntStream.range(0, byFold.size())
        .boxed()
        .flatMapToDouble(f -> byFold.get(f).stream().mapToDouble(any -> f == fold ? 1 : 0))
        .toArray();
  }
}
