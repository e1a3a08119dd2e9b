package org.shapeletmil.api.model;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The uncertainty of a figure, from how far each case moves it: the infinitesimal jackknife, with
 * the cases of a group taken together.
 */
final class Influence {
  private final Map<Object, Double> ofGroup = new LinkedHashMap<>();

  /** Adds a case's weight times the figure's derivative in that weight. */
  void add(TargetEvaluation.Case one, double influence) {
    ofGroup.merge(one.group().isEmpty() ? ofGroup.size() : one.group(), influence, Double::sum);
  }

  /** Returns half the width of a 95% interval; NaN with only one group. */
  double reach() {
    double freedom = ofGroup.size() - 1;
    double squares = ofGroup.values().stream().mapToDouble(one -> one * one).sum();
    // Student's quantile, to within 10% at one degree of freedom and 1% from three on.
    double quantile =
        Evaluation.Z + 2.4 / freedom + 2.3 / Math.pow(freedom, 2) + 5 / Math.pow(freedom, 3);
    return freedom < 1 ? Double.NaN : quantile * Math.sqrt(squares * (freedom + 1) / freedom);
  }
}
