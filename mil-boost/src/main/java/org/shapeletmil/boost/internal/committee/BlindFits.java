package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Ints;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.ridge.Design;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.ridge.Ridge;
import org.shapeletmil.boost.internal.ridge.Standardiser;

/**
 * Scores each row by a ridge regression that has not seen it, over shapelets whose members have not
 * seen it either. Leaving a row out of the regression alone would flatter whatever was selected for
 * fitting it.
 */
final class BlindFits {
  private final Features features;
  private final FoldedResponses responses;
  private final Standardiser scaler;
  private final int folds;
  private final TrainingContext context;

  BlindFits(Features features, FoldedResponses responses, int folds, TrainingContext context) {
    this.features = features;
    this.responses = responses;
    this.folds = folds;
    this.context = context;
    scaler = Standardiser.fit(responses.matrix());
  }

  /** Returns the scores when the features are given these variances. */
  HeldOutScores score(double[] variances, double penalty) {
    return HeldOutScores.join(
        context.workers().map(folds, fold -> score(fold, variances, penalty)));
  }

  private HeldOutScores score(int fold, double[] variances, double penalty) {
    Standardiser blind = scaler.weighted(features.blindTo(fold, variances));
    int[] seen = responses.outside(fold);
    if (blind.columns().length == 0 || seen.length == responses.size()) {
      return HeldOutScores.none();
    }
    ResponseMatrix ordered = responses.matrix().subset(Ints.concat(seen, responses.inside(fold)));
    return new Ridge(new Design(ordered, blind), context).leaveGroupsOut(penalty, seen.length);
  }
}
