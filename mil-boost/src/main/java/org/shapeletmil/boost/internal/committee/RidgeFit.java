package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.LeastSquares;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.fit.Targets;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Weighs the features together by ridge regression, with all its settings chosen on held-out rows.
 *
 * @param outputs what all the training rows are to give
 */
record RidgeFit(TrainingSet trainingSet, Targets outputs, Plan plan, Run run) {
  /** The rows on which the accuracy is estimated. */
  static final int JUDGED_ROWS = 600;

  /**
   * The families are compared on so many rows, or on a quarter of those at hand if that is more.
   */
  private static final int FAMILY_ROWS = 240;

  /** For responses whose variances sum to 1. The first is taken where the rows cannot tell. */
  private static final ImmutableList<Double> PENALTIES = ImmutableList.of(0.08, 0.01, 0.5, 2.5);

  Fit fit(List<Feature> features, Held held) {
    Held few = held.sample(Math.max(FAMILY_ROWS, held.size() / 4));
    Map<String, Double> families = FamilyWeights.of(features, few, plan.sharpness());
    families.forEach((family, weight) -> run.set("weight of " + family, weight));
    double[] variances = Feature.variances(features, families);
    int most = plan.maxShapelets().orElse(Integer.MAX_VALUE);
    if (most < features.size()) {
      return new SmallFit(this, most).fit(features, variances, held);
    }
    Anchor anchor = held.anchor(held.separating(variances));
    double penalty = penalty(anchor, held.labels());
    Held judged = held.sample(JUDGED_ROWS);
    HeldOut heldOut =
        HeldOut.byRidge(
            judged, judged.scaler(), fold -> Feature.blindTo(fold, features, variances), penalty);
    return Stack.hedged(solve(features, held, anchor, penalty, heldOut), features, held);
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
    List<Double> errors = run.context().workers().map(PENALTIES.size(), error);
    return PENALTIES.get(errors.indexOf(Collections.min(errors)));
  }

  /**
   * Fits the features of an anchor to all rows. If it holds all, that is its exact fit. So it is
   * after an interruption, because the rows before that need not be a fair sample.
   */
  Fit solve(List<Feature> all, Held held, Anchor anchor, double penalty, HeldOut heldOut) {
    run.set("penalty", penalty);
    Standardiser scaler = anchor.scaler();
    List<Feature> features = Arrays.stream(scaler.columns()).mapToObj(all::get).toList();
    int[] rows = IntStream.range(0, outputs.weights().length).toArray();
    Optional<Linear> fit = Optional.empty();
    if (held.size() < rows.length && !features.isEmpty()) {
      Map<Integer, float[]> known = new HashMap<>();
      IntStream.range(0, held.size()).forEach(k -> known.put(held.rows()[k], held.values().get(k)));
      BooleanSupplier interrupted = () -> run.context().interruption().isPresent();
      fit =
          trainingSet.withBlocks(
              new BlockMaker(Transform.of(rows, features, run), scaler.picked()),
              Maps.transformValues(known, scaler::pick),
              blocks ->
                  new LeastSquares(blocks, features.size(), outputs, interrupted)
                      .fit(penalty, anchor));
      if (fit.isEmpty()) {
        run.note(
            "training was cut short, so the weights rest on %d of the %d samples; a longer --time-limit fits all",
            held.size(), rows.length);
      }
    }
    return new Fit(
        Lists.transform(features, Feature::shapelet),
        scaler.undo(fit.orElseGet(() -> anchor.fit(penalty))),
        heldOut);
  }
}
