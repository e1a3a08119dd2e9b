package org.shapeletmil.boost.internal.committee;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.recipe.Plan;

/** Averages the members' own weights, with no refit. */
final class AverageFit {
  private AverageFit() {}

  static Fit of(Committee committee, List<Feature> features, Held held, Plan plan) {
    List<Shapelet> shapelets = features.stream().map(Feature::shapelet).toList();
    Function<List<ClassScorer>, Linear> average =
        scorers ->
            ClassScorer.average(
                scorers, shapelets, held.labels().targets(), plan.member().signed());
    IntFunction<double[][]> scorer =
        fold -> {
          List<ClassScorer> blind = committee.scorersBlindTo(fold);
          return blind.isEmpty()
              ? HeldOut.NO_SCORES
              : held.subset(held.inside(fold)).values().stream()
                  .map(average.apply(blind)::scores)
                  .toArray(double[][]::new);
        };
    return new Fit(shapelets, average.apply(committee.scorers()), HeldOut.of(held, false, scorer));
  }
}
