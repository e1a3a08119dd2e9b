package org.shapeletmil.cli.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.TargetEvaluation.Case;
import org.shapeletmil.api.model.TargetEvaluation.Figure;

/**
 * How predicted numbers or risks compare with the targets.
 *
 * @param dependent whether some cases share a group
 * @param points for numbers, each case's target and prediction, and 1 if its interval holds the
 *     target; evenly thinned if there are many
 */
public record TargetQuality(
    int count,
    boolean dependent,
    Map<String, Figure> figures,
    List<double[]> points,
    Optional<SurvivalCurves> curves) {

  /** Returns how a model that is no classifier did on the training samples that it held out. */
  public static Optional<TargetEvaluation> heldOut(Predictor model) {
    return model instanceof RegressionModel numbers
        ? numbers.heldOut()
        : model instanceof SurvivalModel survival ? survival.heldOut() : Optional.empty();
  }

  static TargetQuality of(TargetEvaluation evaluation) {
    List<Case> cases = evaluation.cases();
    List<String> groups = cases.stream().map(Case::group).filter(name -> !name.isEmpty()).toList();
    boolean numbers = evaluation.task() == Task.REGRESSION;
    return new TargetQuality(
        cases.size(),
        Set.copyOf(groups).size() < groups.size(),
        evaluation.figures(),
        Quality.thinned(numbers ? cases : List.<Case>of()).stream()
            .map(TargetQuality::point)
            .toList(),
        numbers ? Optional.empty() : Optional.of(SurvivalCurves.of(evaluation)));
  }

  private static double[] point(Case one) {
    Estimate estimate = one.estimate();
    boolean held = estimate.lower() <= one.target() && one.target() <= estimate.upper();
    return new double[] {one.target(), estimate.value(), held ? 1 : 0};
  }
}
