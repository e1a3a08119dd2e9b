package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The columns of the final fit, with what each counts for.
 *
 * @param features the columns
 * @param held the responses of a sample of the rows
 * @param variances by feature; 0 leaves one out
 * @param blind by fold, the variances for a fit that owes nothing to the labels of its rows
 * @param isSmall whether few features were selected for the user's limit
 */
record Design(
    List<Feature> features,
    Held held,
    double[] variances,
    IntFunction<double[]> blind,
    boolean isSmall) {
  /** The rows on which a fit is judged, and a small model selected for each fold. */
  static final int JUDGED_ROWS = 600;

  /**
   * The families are compared on so many rows, or on a quarter of those at hand if that is more.
   */
  private static final int FAMILY_ROWS = 240;

  /** Weighs the families, and keeps as many features as the user allows. */
  static Design of(List<Feature> features, Held held, TrainingSet trainingSet, Plan plan) {
    Held few = held.sample(Math.max(FAMILY_ROWS, held.size() / 4));
    Map<String, Double> families = FamilyWeights.of(features, few, plan.sharpness());
    families.forEach((family, weight) -> held.run().set("weight of " + family, weight));
    double[] variances = Feature.variances(features, families);
    Design all =
        new Design(
            features, held, variances, fold -> Feature.blindTo(fold, features, variances), false);
    return plan.maxShapelets()
        .filter(most -> most < features.size())
        .map(most -> new SmallDesign(trainingSet, plan, most).of(all))
        .orElse(all);
  }

  /**
   * Fits the features of an anchor to all rows. If it holds all, that is its exact fit. So it is
   * after an interruption, because the rows before that need not be a fair sample.
   *
   * @param all the table of all rows, each at its exact weight
   */
  Fit solve(
      TrainingSet trainingSet, LabelTable all, Anchor anchor, double penalty, HeldOut heldOut) {
    Run run = held.run();
    run.set("penalty", penalty);
    Standardiser scaler = anchor.scaler();
    List<Feature> picked = Arrays.stream(scaler.columns()).mapToObj(features::get).toList();
    int[] rows = IntStream.range(0, all.weights().length).toArray();
    Optional<Linear> fit = Optional.empty();
    if (held.size() < rows.length && !picked.isEmpty()) {
      Map<Integer, float[]> known = new HashMap<>();
      IntStream.range(0, held.size()).forEach(k -> known.put(held.rows()[k], held.values().get(k)));
      BooleanSupplier interrupted = () -> run.context().interruption().isPresent();
      fit =
          trainingSet.withBlocks(
              new BlockMaker(Transform.of(rows, picked, run), scaler.picked()),
              Maps.transformValues(known, scaler::pick),
              blocks -> all.loss().fit(blocks, anchor, penalty, interrupted));
      if (fit.isEmpty()) {
        run.note(
            "training was cut short, so the weights rest on %d of the %d samples; a longer --time-limit fits all",
            held.size(), rows.length);
      }
    }
    return new Fit(
        Lists.transform(picked, Feature::shapelet),
        scaler.undo(fit.orElseGet(() -> held.labels().loss().fit(anchor, penalty))),
        heldOut);
  }
}
