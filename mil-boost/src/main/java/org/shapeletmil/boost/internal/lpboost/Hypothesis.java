package org.shapeletmil.boost.internal.lpboost;

import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * A shapelet as the master sees it: {@code factor * h(B)}.
 *
 * @param table which response table it comes from
 * @param alpha its candidates in that table
 * @param factor its sign, times any standardising scale
 * @param responses h(B) for every bag of the table
 */
public record Hypothesis(int table, Combination alpha, double factor, double[] responses) {
  /** Returns the hypothesis's output for every bag. */
  public double[] outputs() {
    return MathArrays.scale(factor, responses);
  }

  /** Returns the sum of y_i d_i times the hypothesis. */
  double edge(double[] signedWeights) {
    return factor * Algebra.dot(responses, signedWeights);
  }
}
