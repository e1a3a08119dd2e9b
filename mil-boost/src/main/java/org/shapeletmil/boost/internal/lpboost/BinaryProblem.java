package org.shapeletmil.boost.internal.lpboost;

import java.util.Arrays;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.LpBoost;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * One class against the rest, on some of the bags.
 *
 * @param labels the class and weight of every bag in the response tables
 * @param rows the bags to learn from; both sides are among them
 * @param target the positive class
 * @param nu the largest share of bags that may fall inside the margin
 * @param signed true for weights of either sign and a bias; false for the paper's convex form
 */
public record BinaryProblem(LabelTable labels, int[] rows, int target, double nu, boolean signed) {
  /** Margins below this are rounding noise. */
  private static final double ZERO = 1e-9;

  /** Returns whether a run found no positive margin at this nu. */
  boolean hadZeroMargin(LpBoost.Result<?> result) {
    return signed && (result.nu() > nu || result.softMargin() <= ZERO);
  }

  /** Returns LPBoost for it, on the run's solver. */
  public LpBoost boosting(TrainingContext context) {
    double[] weights = new double[labels.weights().length];
    for (int row : rows) {
      weights[row] = labels.weights()[row];
    }
    int[] signs = Arrays.stream(labels.classOf()).map(c -> c == target ? 1 : -1).toArray();
    return LpBoost.of(signs, nu, context.lpSolver()).withWeights(weights).withBias(signed);
  }

  /**
   * Returns the factor that brings a sum's margin to 1, so that sums can be compared or averaged.
   */
  public static double unitScale(LpBoost.Result<?> result) {
    return result.margin() > ZERO && result.softMargin() > ZERO ? 1 / result.margin() : 1;
  }
}
