package org.shapeletmil.api.kernel;

import java.util.List;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.SparseInstances;

/**
 * Evaluates distances in blocks. A result must depend only on its own instance and pattern, not on
 * the thread, the rest of the block or how warm the JVM is, so that one seed gives one model.
 */
public interface ComputeBackend {
  /**
   * Prepares to scan {@link DenseInstances} and {@link SparseInstances} for patterns.
   *
   * @param measure any but {@link Measure#CUSTOM}
   * @param patterns at least one vector, dense or sparse, all of the instances' dimension
   */
  PatternScanner scanner(Measure measure, List<Instance> patterns);

  /** Replaces each value v by exp(factor * v). */
  void exp(float[] values, float factor);
}
