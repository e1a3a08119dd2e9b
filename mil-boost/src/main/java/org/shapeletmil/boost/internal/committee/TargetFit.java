package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Loss;

/**
 * Weighs features for one output: by ridge regression for numbers, and by Cox's regression for
 * survival. Every error in a score counts here, not just its sign, so the penalty is chosen over
 * features that have not seen the rows that judge it.
 */
record TargetFit(TrainingSet trainingSet, Design design) {
  /** For responses whose variances sum to 1. The first is taken where the rows cannot tell. */
  private static final double[] FOR_NUMBERS = {1, 0.001, 0.01, 0.05, 0.2, 5, 25, 200};

  private static final double[] FOR_SURVIVAL = {5, 1, 25};

  Fit fit() {
    Held held = design.held();
    Held few = held.sample(Design.JUDGED_ROWS);
    double[] penalties = trainingSet.labels().riskSets().isPresent() ? FOR_SURVIVAL : FOR_NUMBERS;
    HeldOut tried = heldOut(few, penalties);
    List<Double> losses =
        IntStream.range(0, penalties.length).mapToObj(p -> loss(tried.only(p))).toList();
    int best = losses.indexOf(Collections.min(losses));
    HeldOut heldOut = few.size() < held.size() ? heldOut(held, penalties[best]) : tried.only(best);
    Anchor anchor = held.anchor(held.separating(design.variances()));
    Fit fit = design.solve(trainingSet, trainingSet.labels(), anchor, penalties[best], heldOut);
    return design.isSmall() ? fit : Stack.hedged(fit, design.features(), held);
  }

  private static double loss(HeldOut scored) {
    return scored
        .labels()
        .riskSets()
        .map(rows -> rows.loss(scored.column(0)))
        .orElseGet(scored::relativeError);
  }

  /**
   * Gives each held-out row a score for each penalty. Only ridge regression can leave out single
   * rows cheaply.
   */
  private HeldOut heldOut(Held rows, double... penalties) {
    if (trainingSet.labels().riskSets().isEmpty()) {
      return HeldOut.byRidge(rows, rows.scaler(), design.blind(), penalties);
    }
    BiFunction<Held, Anchor, Linear> fits =
        (seen, anchor) -> {
          Loss loss = seen.labels().loss();
          double[][] weights =
              Arrays.stream(penalties)
                  .mapToObj(one -> loss.fit(anchor, one).weights()[0])
                  .toArray(double[][]::new);
          return anchor
              .scaler()
              .undo(new Linear(new double[weights.length], weights, new double[weights[0].length]));
        };
    return HeldOut.of(
        rows,
        false,
        fold ->
            rows.scoreFold(fold, seen -> seen.scaler().weighted(design.blind().apply(fold)), fits));
  }
}
