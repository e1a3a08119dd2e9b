package org.shapeletmil.boost.internal.lpboost;

import org.shapeletmil.api.learn.Combination;

/**
 * A shapelet as the master sees it: {@code factor * h(B)}.
 *
 * @param table which response table it comes from
 * @param alpha its candidates in that table
 * @param factor its sign, times any standardising scale
 * @param responses h(B) for every bag of the table
 */
public record Hypothesis(int table, Combination alpha, double factor, double[] responses) {
  /** Returns the sum of y_i d_i times the hypothesis. */
  double edge(double[] signedWeights) {
    double sum = 0;
    for (int bag = 0; bag < responses.length; bag++) {
      sum += signedWeights[bag] * responses[bag];
    }
    return factor * sum;
  }
}
