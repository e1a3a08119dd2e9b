package org.shapeletmil.boost.internal.lpboost;

import java.util.List;

/**
 * A weighted sum of hypotheses: the solution of the master problem.
 *
 * @param hypotheses those with a weight
 * @param weights w, positive and summing to at most 1
 * @param bias added to the sum
 * @param rho the margin that all but a share nu of the bags reach
 * @param softMargin the optimum, gamma
 */
public record Ensemble(
    List<Hypothesis> hypotheses, double[] weights, double bias, double rho, double softMargin) {
  /** Returns the weight of a hypothesis's raw response. */
  public double coefficient(int index) {
    return weights[index] * hypotheses.get(index).factor();
  }

  /** Returns g(B) for a bag of the response tables. */
  public double score(int bag) {
    double score = bias;
    for (int j = 0; j < weights.length; j++) {
      score += coefficient(j) * hypotheses.get(j).responses()[bag];
    }
    return score;
  }

  /**
   * Returns the factor that brings the margin to 1, so that ensembles can be compared or averaged.
   */
  public double unitScale() {
    return rho > MasterProblem.ZERO && softMargin > MasterProblem.ZERO ? 1 / rho : 1;
  }
}
