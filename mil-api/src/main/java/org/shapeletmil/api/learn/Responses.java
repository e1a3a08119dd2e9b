package org.shapeletmil.api.learn;

/**
 * The kernel values between one view's training instances and its candidates. They are computed on
 * demand, so a weak learner should ask only for what it needs.
 */
public interface Responses {
  /** Returns the number of bags. */
  int bags();

  /** Returns the number of candidates. */
  int candidates();

  /** Returns the number of instances in a bag. */
  int instances(int bag);

  /** Returns k_x: the kernel values of one instance, by candidate. */
  double[] row(int bag, int instance);

  /** Returns, for each of the given bags, the first instance that maximises k_x . alpha. */
  Maxima maxima(Combination alpha, int[] bags);

  /** Returns the kernel values between the candidates. */
  double[][] gram();

  /** Returns whether the kernel declares itself positive semi-definite. */
  boolean isPositiveSemiDefinite();

  /**
   * Best matches, in the order of the bags that were asked for.
   *
   * @param instances each bag's maximiser
   * @param values h(B) for each bag
   */
  record Maxima(int[] instances, double[] values) {}
}
