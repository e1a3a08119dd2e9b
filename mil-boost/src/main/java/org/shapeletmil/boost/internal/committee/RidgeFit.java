package org.shapeletmil.boost.internal.committee;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.ridge.Design;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;
import org.shapeletmil.boost.internal.ridge.Moments;
import org.shapeletmil.boost.internal.ridge.Ridge;
import org.shapeletmil.boost.internal.ridge.Standardiser;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Weighs the selected shapelets together by ridge regression, with all its settings chosen on
 * held-out rows.
 */
final class RidgeFit {
  /** For responses whose variances sum to 1. The first is taken where the rows cannot tell. */
  private static final ImmutableList<Double> PENALTIES = ImmutableList.of(0.08, 0.01, 0.5, 2.5);

  private final Plan plan;
  private final TrainingSet trainingSet;
  private final LabelTable labels;
  private final TrainingContext context;

  /**
   * Prepares a fit.
   *
   * @param labels those of all the training rows
   */
  RidgeFit(Plan plan, TrainingSet trainingSet, LabelTable labels, TrainingContext context) {
    this.plan = plan;
    this.trainingSet = trainingSet;
    this.labels = labels;
    this.context = context;
  }

  /**
   * Fits all features, each family at its weight, and each feature by how well it keeps a class
   * together.
   */
  Fit all(Features features, FoldedResponses responses) {
    long seed = context.options().seed();
    FoldedResponses few = responses.sample(plan.familyRows(), seed);
    FoldedResponses tuning = responses.sample(plan.tuningRows(), seed);
    BlindFits blind = new BlindFits(features, few, plan.folds(), context);
    Map<String, Double> families = FamilyWeights.of(features, blind, plan.sharpness(), context);
    double[] variances = features.variances(families);

    Standardiser plain = Standardiser.fit(responses.matrix());
    Standardiser scaler =
        plain.weighted(MathArrays.ebeMultiply(variances, plain.separation(responses.matrix())));
    Weights weights = solve(features.shapelets(), responses, scaler, Optional.empty());
    HeldOutScores heldOut =
        (tuning.size() == few.size()
                ? blind
                : new BlindFits(features, tuning, plan.folds(), context))
            .score(variances, weights.penalty())
            .withClassesWhole(tuning.matrix().labels());

    Map<String, String> chosen =
        new TreeMap<>(Map.of("penalty", Double.toString(weights.penalty())));
    families.forEach((family, weight) -> chosen.put("weight of " + family, weight.toString()));
    return new Fit(
        weights.shapelets(),
        weights.sum(),
        heldOut,
        strangers(heldOut, tuning, scaler, weights.penalty()),
        chosen);
  }

  /** Returns {@link Fit#strangers}. */
  HeldOutScores strangers(
      HeldOutScores heldOut, FoldedResponses responses, Standardiser scaler, double penalty) {
    return heldOut.truth().length > 0
        ? HeldOutScores.none()
        : recentred(responses, scaler).leaveGroupsOut(penalty, 0);
  }

  /** A weighted sum over some shapelets, and the penalty that it was fitted with. */
  record Weights(List<Shapelet> shapelets, WeightedSum sum, double penalty) {}

  /**
   * Fits the responses that a scaler picks, to the rows at hand or, if there are more, from sums
   * over all.
   */
  Weights solve(
      List<Shapelet> all, FoldedResponses responses, Standardiser scaler, Optional<Double> fixed) {
    List<Shapelet> shapelets = Arrays.stream(scaler.columns()).mapToObj(all::get).toList();
    Supplier<Ridge> atHand =
        Suppliers.memoize(() -> new Ridge(new Design(responses.matrix(), scaler), context));
    double penalty =
        fixed.orElseGet(
            () -> {
              FoldedResponses tuning =
                  responses.sample(plan.tuningRows(), context.options().seed());
              return penalty(
                  tuning.size() == responses.size() ? atHand.get() : recentred(tuning, scaler));
            });
    if (responses.size() < labels.classOf().length
        && !shapelets.isEmpty()
        && context.interruption().isEmpty()) {
      Moments moments =
          Moments.of(
              trainingSet.sum(new MomentSum(labels, shapelets, scaler.picked())),
              shapelets.size(),
              labels.targets().length);
      // The rows before an interruption need not be a fair sample; those at hand are.
      if (moments.count() >= labels.classOf().length) {
        return new Weights(shapelets, moments.fit(scaler, penalty), penalty);
      }
    }
    return new Weights(shapelets, atHand.get().fit(penalty), penalty);
  }

  /**
   * The error is optimistic, because the shapelets were selected on the same rows, but it ranks the
   * penalties well.
   */
  private double penalty(Ridge ridge) {
    if (Collections.max(labels.counts()) < Plan.FEWEST_PER_CLASS) {
      return PENALTIES.get(0);
    }
    List<Double> errors =
        context
            .workers()
            .map(PENALTIES.size(), p -> ridge.leaveGroupsOut(PENALTIES.get(p), 0).relativeError());
    return PENALTIES.get(errors.indexOf(Collections.min(errors)));
  }

  /** Prepares fits to some rows, with a scaler that was fitted to more. */
  private Ridge recentred(FoldedResponses some, Standardiser scaler) {
    return new Ridge(new Design(some.matrix(), scaler.centredOn(some.matrix())), context);
  }
}
