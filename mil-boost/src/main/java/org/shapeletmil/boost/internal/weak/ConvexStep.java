package org.shapeletmil.boost.internal.weak;

import java.util.Optional;
import org.shapeletmil.api.learn.Combination;

/**
 * The convex problem of one DC step: minimise the weighted maxima of the negative bags minus {@code
 * target . alpha}. It is solved lazily, over the instances that have been maximisers so far.
 */
interface ConvexStep extends AutoCloseable {
  /**
   * Adds each negative bag's maximiser to the instances that count.
   *
   * @return whether that changed the problem
   */
  boolean include(int[] maximisers);

  /** Returns the minimum over the instances included so far, unless that is at alpha = 0. */
  Optional<Minimum> minimise(double[] target);

  @Override
  default void close() {}

  /**
   * The optimum of a relaxation.
   *
   * @param value a lower bound on the step's objective
   */
  record Minimum(Combination alpha, double value) {}
}
