package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;

/** Averages the members' own weights, with no refit. */
final class AverageFit {
  private AverageFit() {}

  static Fit of(Committee committee, Features features, FoldedResponses responses, Plan plan) {
    int[] targets = responses.matrix().labels().targets();
    List<Shapelet> shapelets = features.shapelets();
    int[] columns = IntStream.range(0, shapelets.size()).toArray();
    List<HeldOutScores> parts = new ArrayList<>();
    for (int fold = 0; fold < plan.folds(); fold++) {
      List<ClassScorer> blind = committee.scorersBlindTo(fold);
      if (!blind.isEmpty()) {
        parts.add(
            HeldOutScores.of(
                ClassScorer.average(blind, shapelets, targets, plan.member().signed()),
                columns,
                responses.matrix().subset(responses.inside(fold))));
      }
    }
    return new Fit(
        shapelets,
        ClassScorer.average(committee.scorers(), shapelets, targets, plan.member().signed()),
        HeldOutScores.join(parts),
        Map.of());
  }
}
