package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.Map;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.ridge.Design;
import org.shapeletmil.boost.internal.ridge.ForwardSelection;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.ridge.Ridge;
import org.shapeletmil.boost.internal.ridge.Standardiser;

/** Keeps only as many shapelets as the user allows, by forward selection. */
final class SmallFit {
  private static final double PENALTY = 0.5;

  private final Plan plan;
  private final RidgeFit ridge;
  private final TrainingContext context;

  SmallFit(Plan plan, RidgeFit ridge, TrainingContext context) {
    this.plan = plan;
    this.ridge = ridge;
    this.context = context;
  }

  Fit fit(Features features, FoldedResponses responses, int count) {
    BlindFits blind =
        new BlindFits(
            features,
            responses.sample(plan.familyRows(), context.options().seed()),
            plan.folds(),
            context);
    Map<String, Double> families = FamilyWeights.of(features, blind, context);
    double[] variances = features.variances(families);
    RidgeFit.Weights weights =
        ridge.solve(features.shapelets(), responses, select(responses.matrix(), variances, count));
    FoldedResponses tuning = responses.sample(plan.tuningRows(), context.options().seed());
    HeldOutScores heldOut =
        HeldOutScores.join(
            context
                .workers()
                .map(
                    plan.folds(),
                    fold -> {
                      ResponseMatrix seen = tuning.matrix().subset(tuning.outside(fold));
                      Standardiser scaler = select(seen, features.blindTo(fold, variances), count);
                      return scaler.columns().length == 0
                          ? HeldOutScores.none()
                          : HeldOutScores.of(
                              new Ridge(new Design(seen, scaler), context).fit(weights.penalty()),
                              scaler.columns(),
                              tuning.matrix().subset(tuning.inside(fold)));
                    }));
    return new Fit(
        weights.shapelets(),
        weights.sum(),
        heldOut,
        Map.of("penalty", Double.toString(weights.penalty())));
  }

  private static Standardiser select(ResponseMatrix responses, double[] variances, int count) {
    Standardiser plain = Standardiser.fit(responses);
    Standardiser eligible = plain.weighted(Arrays.stream(variances).map(Math::signum).toArray());
    double[] kept = new double[variances.length];
    for (int j : ForwardSelection.of(new Design(responses, eligible), count, PENALTY)) {
      kept[eligible.columns()[j]] = 1;
    }
    return plain.weighted(kept);
  }
}
