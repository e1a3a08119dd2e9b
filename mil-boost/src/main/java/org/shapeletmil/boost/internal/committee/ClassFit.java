package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.ImmutableList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.Targets;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Weighs features for classes by ridge regression.
 *
 * @param all the table of all rows, with the classes' weights
 */
record ClassFit(TrainingSet trainingSet, LabelTable all, Design design) {
  /** For responses whose variances sum to 1. The first is taken where the rows cannot tell. */
  private static final ImmutableList<Double> PENALTIES = ImmutableList.of(0.08, 0.01, 0.5, 2.5);

  Fit fit() {
    Held held = design.held();
    Held judged = held.sample(Design.JUDGED_ROWS);
    Anchor anchor = held.anchor(held.separating(design.variances()));
    if (design.isSmall()) {
      return discriminating(anchor, judged);
    }
    double penalty = penalty(anchor, held.labels());
    HeldOut heldOut = HeldOut.byRidge(judged, judged.scaler(), design.blind(), penalty);
    return Stack.hedged(
        design.solve(trainingSet, all, anchor, penalty, heldOut), design.features(), held);
  }

  /**
   * The error is optimistic, because the shapelets were selected on the same rows, but it ranks the
   * penalties well.
   */
  private double penalty(Anchor anchor, LabelTable labels) {
    if (Collections.max(labels.counts()) < Run.FEWEST_PER_CLASS) {
      return PENALTIES.get(0);
    }
    Targets targets = labels.outputs();
    IntFunction<Double> error =
        p -> targets.relativeError(targets.clipped(anchor.leaveGroupsOut(PENALTIES.get(p), 0)));
    List<Double> errors = design.held().run().context().workers().map(PENALTIES.size(), error);
    return PENALTIES.get(errors.indexOf(Collections.min(errors)));
  }

  private Fit discriminating(Anchor anchor, Held judged) {
    int classes = all.classes().size();
    int count = judged.run().context().options().maxShapelets().orElseThrow();
    if (classes > 2 && count < classes) {
      judged
          .run()
          .note(
              "the limit of %d is less than one shapelet for each of the %d classes, which costs accuracy; --max-shapelets %d allows two a class",
              count, classes, 2 * classes);
    }
    HeldOut heldOut = HeldOut.of(judged, false, fold -> score(fold, judged));
    Fit fit = design.solve(trainingSet, all, anchor, SmallDesign.PENALTY, heldOut);
    // Only held-out rows can say what the discriminants' scale means for the probabilities.
    return heldOut.positions().length == 0
        ? fit
        : new Fit(
            fit.shapelets(),
            Discriminant.of(fit.sum(), design.held(), anchor, SmallDesign.PENALTY),
            heldOut);
  }

  private double[][] score(int fold, Held rows) {
    return rows.scoreFold(
        fold,
        seen -> seen.separating(design.blind().apply(fold)),
        (seen, anchor) ->
            Discriminant.of(
                anchor.scaler().undo(anchor.fit(SmallDesign.PENALTY)),
                seen,
                anchor,
                SmallDesign.PENALTY));
  }
}
