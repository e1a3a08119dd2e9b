package org.shapeletmil.boost.internal.lpboost;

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

  /** Returns y for the k-th of the rows. */
  double label(int k) {
    return labels.classOf()[rows[k]] == target ? 1 : -1;
  }

  /**
   * Returns the upper bound on each d_i: the bag's share of the weight, over nu. With a bias each
   * side must carry half of d, so a small side's bounds are raised until no more than half of it
   * may fall inside the margin (or nu of it, if that is more).
   */
  double[] caps() {
    double[] sides = new double[2];
    for (int k = 0; k < rows.length; k++) {
      sides[label(k) > 0 ? 1 : 0] += labels.weights()[rows[k]];
    }
    double[] caps = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double weight = labels.weights()[rows[k]];
      double least = signed ? Math.min(1, 0.5 / nu) * weight / sides[label(k) > 0 ? 1 : 0] : 0;
      caps[k] = Math.max(least, weight / (nu * (sides[0] + sides[1])));
    }
    return caps;
  }

  BinaryProblem withNu(double other) {
    return new BinaryProblem(labels, rows, target, other, signed);
  }
}
