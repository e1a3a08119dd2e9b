package org.shapeletmil.api.learn;

import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * Looks for a shapelet with a large edge, the sum of y_i d_i h(B_i) (Suehiro et al. 2020, Algorithm
 * 2). LPBoost finds the best single candidate; a weak learner improves on it.
 */
@FunctionalInterface
public interface WeakLearner {
  /**
   * Prepares to search one view during one LPBoost run. The search is used by one thread at a time.
   */
  Search open(Responses responses, TrainingContext context);

  /** Returns false if searches always return their start, which saves preparing for them. */
  default boolean refines() {
    return true;
  }

  /** Returns what shapelets are combined from: the reducer's candidates, unless overridden. */
  default Dictionary dictionary(Dictionary candidates, long seed, Plugins plugins) {
    return candidates;
  }

  /** A search in one view. It may keep what it learns from one round to the next. */
  @FunctionalInterface
  interface Search {
    /**
     * Returns a shapelet whose edge is at least that of {@code start}.
     *
     * @param signedWeights y_i d_i for each bag; many are 0
     * @param start the best one-hot vector, with coefficient 1 or -1
     */
    Combination improve(double[] signedWeights, Combination start);
  }

  /**
   * Patterns, and the kernel that compares instances with them.
   *
   * @param kernel the kernel with all its options
   * @param patterns at least one pattern
   */
  record Dictionary(Spec kernel, List<Instance> patterns) {}
}
