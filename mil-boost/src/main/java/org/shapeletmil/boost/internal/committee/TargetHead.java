package org.shapeletmil.boost.internal.committee;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.BaselineHazard;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.RiskSets;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Outcomes;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * The head for numbers and survival times. Held-out scores give a regression its interval, and a
 * survival model the scale of its risks and its baseline hazard.
 */
final class TargetHead implements Head {
  private static final int NAMED_ROWS = 3;

  /**
   * Risks keep this share of their size however badly they did, so that they still give an order.
   */
  private static final double LEAST_SLOPE = 0.1;

  private static final double MOST_SLOPE = 4;

  /**
   * A figure within one and a half standard errors of chance, as a share of its 95% interval, may
   * well be luck.
   */
  private static final double LUCK = 1.5 / 1.96;

  private final TrainingSet trainingSet;
  private final TrainingContext context;
  private final LabelTable given;
  private final Outcomes outcomes;

  TargetHead(TrainingSet trainingSet, TrainingContext context) {
    this.trainingSet = trainingSet;
    this.context = context;
    given = trainingSet.labels();
    outcomes = given.outcomes().orElseThrow();
    TrainingOptions options = context.options();
    if (options.classWeights().isPresent()) {
      throw new InputException("class-weights is for classes, not for " + outcomes.task())
          .withRemedy("weigh the samples with --weight-column");
    }
    if (options.refit().equals("none") || !Choices.of(options).signed()) {
      throw new InputException(
          outcomes.task()
              + " needs refitted weights, which refit none and hypotheses convex turn off");
    }
    int[] wild = outcomes.wild();
    if (wild.length > 0) {
      context.warn(
          "the target of %s%s lies over 100 times the others' range away from them, so training takes the nearest of those in its place; check its units"
              .formatted(
                  Arrays.stream(wild)
                      .limit(NAMED_ROWS)
                      .mapToObj(trainingSet::name)
                      .collect(Collectors.joining(", ")),
                  wild.length > NAMED_ROWS ? " and " + (wild.length - NAMED_ROWS) + " more" : ""));
    }
  }

  @Override
  public LabelTable strata() {
    return given.thinned(Seeds.random(context.options().seed(), "light rows", 0));
  }

  @Override
  public Fit fit(Design design) {
    return new TargetFit(trainingSet, design).fit();
  }

  @Override
  public Predictor assemble(Fit fit, Committee committee, Run run) {
    if (fit.heldOut().positions().length == 0) {
      context.warn(
          "no sample could be held out, so the error is unknown, and intervals and probabilities are a guess");
    }
    // With no row held out, the training rows stand in for them with scores of 0.
    boolean blind = fit.heldOut().positions().length == 0;
    LabelTable rows = blind ? given : fit.heldOut().labels();
    double[] scores = blind ? new double[rows.weights().length] : fit.heldOut().column(0);
    Optional<RiskSets> times = rows.riskSets();
    double slope =
        times.filter(any -> !blind).map(own -> slope(own, scores)).orElse(outcomes.scale());
    double[] predicted =
        Arrays.stream(scores).map(one -> outcomes.centre() + slope * one).toArray();
    Evaluation.Interval residuals =
        times.isPresent() ? new Evaluation.Interval(0, 0) : residuals(rows, predicted);
    Optional<TargetEvaluation> heldOut =
        Optional.of(evaluation(rows, predicted, residuals)).filter(any -> !blind);
    heldOut.ifPresent(this::judge);
    WeightedSum sum =
        new WeightedSum(
            ImmutableDoubleArray.of(outcomes.centre()),
            List.of(ImmutableDoubleArray.copyOf(MathArrays.scale(slope, fit.sum().weights()[0]))),
            ImmutableDoubleArray.copyOf(fit.sum().baselines()));
    ShapeletBank bank = new ShapeletBank(fit.shapelets(), context.plugins(), context.compute());
    Provenance provenance = committee.provenance(given, Optional.empty(), run);
    return times.isPresent()
        ? new SurvivalModel(
            given.schema(),
            bank,
            sum,
            hazard(times.get(), predicted),
            heldOut,
            provenance,
            DataProfile.UNKNOWN)
        : new RegressionModel(
            given.schema(), bank, sum, residuals, heldOut, provenance, DataProfile.UNKNOWN);
  }

  /** Returns the factor that suits held-out risks best, drawn a little towards 1. */
  private static double slope(RiskSets times, double[] scores) {
    double pull = times.meanWeight();
    return Math.max(
        LEAST_SLOPE, times.minimise(new double[scores.length], scores, -pull, pull, MOST_SLOPE));
  }

  /** Keeps the times of events, and the last of all. */
  private static BaselineHazard hazard(RiskSets rows, double[] risks) {
    double[] times = rows.times();
    double[] hazards = rows.hazards(risks);
    int[] steps =
        IntStream.range(0, times.length)
            .filter(t -> t == times.length - 1 || hazards[t] > (t == 0 ? 0 : hazards[t - 1]))
            .toArray();
    return new BaselineHazard(
        ImmutableDoubleArray.copyOf(Arrays.stream(steps).mapToDouble(t -> times[t])),
        ImmutableDoubleArray.copyOf(Arrays.stream(steps).mapToDouble(t -> hazards[t])));
  }

  private static Evaluation.Interval residuals(LabelTable rows, double[] predicted) {
    double[] residuals = MathArrays.ebeSubtract(rows.outcomes().orElseThrow().targets(), predicted);
    return new Evaluation.Interval(
        -reach(MathArrays.scale(-1, residuals), rows.weights()), reach(residuals, rows.weights()));
  }

  /**
   * Returns how far above 0 all but one tail of the residuals lie. A new sample counts among them,
   * as in conformal prediction (Lei et al. 2018).
   */
  private static double reach(double[] given, double[] givenWeights) {
    double[] residuals = given.clone();
    double[] weights = givenWeights.clone();
    MathArrays.sortInPlace(residuals, weights);
    double total = Arrays.stream(weights).sum();
    double tail = (1 - Estimate.LEVEL) / 2 * (total + Algebra.dot(weights, weights) / total);
    int at = residuals.length - 1;
    for (double beyond = weights[at]; at > 0 && beyond + weights[at - 1] <= tail; ) {
      beyond += weights[--at];
    }
    return Math.max(0, residuals[at]);
  }

  private TargetEvaluation evaluation(
      LabelTable rows, double[] predicted, Evaluation.Interval residuals) {
    Outcomes own = rows.outcomes().orElseThrow();
    List<TargetEvaluation.Case> cases = new ArrayList<>();
    for (int i = 0; i < predicted.length; i++) {
      cases.add(
          new TargetEvaluation.Case(
              own.targets()[i],
              own.events().length == 0 || own.events()[i],
              new Estimate(
                  predicted[i], predicted[i] + residuals.low(), predicted[i] + residuals.high()),
              outcomes.centre(),
              rows.weights()[i],
              Integer.toString(rows.groups()[i]),
              0));
    }
    return new TargetEvaluation(own.task(), cases);
  }

  private void judge(TargetEvaluation heldOut) {
    boolean numbers = heldOut.task() == Task.REGRESSION;
    String name = numbers ? "r2" : "concordance";
    TargetEvaluation.Figure figure = requireNonNull(heldOut.figures().get(name));
    double chance = numbers ? 0 : figure.baseline();
    if (!(figure.value() - LUCK * (figure.value() - figure.interval().low()) > chance)) {
      context.warn(
          String.format(
              Locale.ROOT,
              "the model learned nothing that holds: the held-out %s, %.3f on %d samples, is no better than %s%s; do not rely on its predictions",
              name,
              figure.value(),
              heldOut.cases().size(),
              numbers ? "predicting the mean (0)" : "guessing (0.5)",
              figure.value() > chance ? " beyond chance" : ""));
    }
  }
}
