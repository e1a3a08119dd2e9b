package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.ridge.Design;
import org.shapeletmil.boost.internal.ridge.ForwardSelection;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.ridge.Ridge;
import org.shapeletmil.boost.internal.ridge.Standardiser;

/**
 * Keeps only as many shapelets as the user allows, by forward selection, and learns their patterns
 * if they are few.
 */
final class SmallFit {
  /**
   * A high penalty selects shapelets that each tell on their own, not ones that cancel each other's
   * noise.
   */
  private static final double PENALTY = 4;

  /** More shapelets than this gain nothing by being learned. */
  private static final int FEW = 32;

  private final Plan plan;
  private final TrainingSet trainingSet;
  private final RidgeFit ridge;
  private final TrainingContext context;

  SmallFit(Plan plan, TrainingSet trainingSet, RidgeFit ridge, TrainingContext context) {
    this.plan = plan;
    this.trainingSet = trainingSet;
    this.ridge = ridge;
    this.context = context;
  }

  /**
   * Does the same once for each fold, without its rows and the members that saw them, and once with
   * all.
   */
  Fit fit(Features features, FoldedResponses responses, int count) {
    long seed = context.options().seed();
    BlindFits blind =
        new BlindFits(features, responses.sample(plan.familyRows(), seed), plan.folds(), context);
    double[] variances =
        features.variances(FamilyWeights.of(features, blind, plan.sharpness(), context));

    FoldedResponses tuning = responses.sample(plan.tuningRows(), seed);
    int whole = plan.folds();
    List<List<Shapelet>> selected =
        context
            .workers()
            .map(
                whole + 1,
                fold ->
                    fold == whole
                        ? select(features, responses.matrix(), variances, count)
                        : select(
                            features,
                            tuning.matrix().subset(tuning.outside(fold)),
                            features.blindTo(fold, variances),
                            count));
    List<List<Shapelet>> learned =
        count > FEW ? selected : learn(selected, responses.sample(plan.portableRows(), seed));

    List<Shapelet> all = learned.stream().flatMap(List::stream).toList();
    FoldedResponses anew =
        new FoldedResponses(
            responses.rows(),
            new ResponseMatrix(
                Transform.of(trainingSet, responses.rows(), all, plan.portableRows()),
                responses.matrix().labels()),
            responses.foldOf());
    int[] starts = new int[whole + 2];
    IntStream.rangeClosed(0, whole)
        .forEach(fold -> starts[fold + 1] = starts[fold] + learned.get(fold).size());
    RidgeFit.Weights weights =
        ridge.solve(
            all,
            anew,
            equal(anew.matrix(), starts[whole], starts[whole + 1]),
            Optional.of(PENALTY));
    FoldedResponses scored = anew.sample(plan.tuningRows(), seed);
    HeldOutScores heldOut =
        HeldOutScores.join(
            context
                .workers()
                .map(whole, fold -> heldOut(scored, fold, starts[fold], starts[fold + 1])));
    return new Fit(
        weights.shapelets(),
        weights.sum(),
        heldOut,
        ridge.strangers(
            heldOut, scored, equal(scored.matrix(), starts[whole], starts[whole + 1]), PENALTY),
        Map.of("penalty", Double.toString(PENALTY)));
  }

  private List<Shapelet> select(
      Features features, ResponseMatrix responses, double[] variances, int count) {
    Standardiser eligible =
        Standardiser.fit(responses).weighted(Arrays.stream(variances).map(Math::signum).toArray());
    return Arrays.stream(ForwardSelection.of(new Design(responses, eligible), count, PENALTY))
        .mapToObj(j -> features.shapelets().get(eligible.columns()[j]))
        .toList();
  }

  /** The last list is for no fold, so every row is outside it. */
  private List<List<Shapelet>> learn(List<List<Shapelet>> selected, FoldedResponses sample) {
    List<PatternDescent> jobs = new ArrayList<>();
    for (int fold = 0; fold < selected.size(); fold++) {
      int[] seen = sample.outside(fold);
      jobs.add(
          new PatternDescent(
              Arrays.stream(seen).map(k -> sample.rows()[k]).toArray(),
              sample.matrix().labels().subset(seen),
              selected.get(fold),
              PENALTY));
    }
    return trainingSet.run(jobs);
  }

  private HeldOutScores heldOut(FoldedResponses responses, int fold, int from, int to) {
    ResponseMatrix seen = responses.matrix().subset(responses.outside(fold));
    Standardiser scaler = equal(seen, from, to);
    return scaler.columns().length == 0
        ? HeldOutScores.none()
        : HeldOutScores.of(
            new Ridge(new Design(seen, scaler), context).fit(PENALTY),
            scaler.columns(),
            responses.matrix().subset(responses.inside(fold)));
  }

  /**
   * Returns the scaler that gives a range of the responses equal weight, and leaves out the rest.
   */
  private static Standardiser equal(ResponseMatrix responses, int from, int to) {
    double[] variances = new double[responses.width()];
    Arrays.fill(variances, from, to, 1);
    return Standardiser.fit(responses).weighted(variances);
  }
}
