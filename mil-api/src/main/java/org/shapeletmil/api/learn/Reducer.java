package org.shapeletmil.api.learn;

import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;

/** Chooses the candidate patterns of one class in one view (Suehiro et al. 2020, section 6.4). */
@FunctionalInterface
public interface Reducer {
  /** Returns at least one candidate, and no two equal ones. Equal tasks give equal results. */
  List<Instance> reduce(Task task);

  /** Returns whether it averages instances, and so needs vectors of one length. */
  default boolean needsEqualVectors() {
    return false;
  }

  /**
   * Returns the most candidates that it gives, for estimates of memory.
   *
   * @param count how many the preset wants
   * @param instances how many instances it may choose from
   */
  default long mostCandidates(int count, long instances) {
    return Math.min(count, instances);
  }

  /**
   * One reduction.
   *
   * @param bags the bags of one class; at least one
   * @param count how many candidates the preset wants, unless the reducer's options say otherwise
   * @param kernel the view's kernel
   * @param compute the back end for distances
   * @param seed the source of all randomness
   * @param otherBags the bags of the other classes that are at hand, by class; may be empty
   */
  record Task(
      List<Instances> bags,
      int count,
      Kernel<?> kernel,
      ComputeBackend compute,
      long seed,
      List<List<Instances>> otherBags) {
    /** Creates a task that shows no other class. */
    public Task(
        List<Instances> bags, int count, Kernel<?> kernel, ComputeBackend compute, long seed) {
      this(bags, count, kernel, compute, seed, List.of());
    }
  }
}
