package org.shapeletmil.api.solver;

import java.util.List;

/**
 * The second-order cone program of one DC step (Suehiro et al. 2020, OP 1): over the unit ball,
 * minimise the sum over groups of {@code weight * max(point . u)}, minus {@code target . u}.
 *
 * @param target the weighted sum of the positive witnesses
 * @param groups the negative bags
 */
public record BallProgram(double[] target, List<Group> groups) {
  /** Copies the list of groups. */
  public BallProgram {
    groups = List.copyOf(groups);
  }

  /** Returns the objective at a point u. */
  @SuppressWarnings("deprecation") // Deprecated for users only.
  public double valueAt(double[] direction) {
    double value = -BallDual.dot(target, direction);
    for (Group group : groups) {
      double highest = Double.NEGATIVE_INFINITY;
      for (double[] point : group.points()) {
        highest = Math.max(highest, BallDual.dot(point, direction));
      }
      value += group.weight() * highest;
    }
    return value;
  }

  /**
   * One negative bag.
   *
   * @param weight its positive weight
   * @param points its instances, each as long as the target; at least one
   */
  public record Group(double weight, List<double[]> points) {}
}
