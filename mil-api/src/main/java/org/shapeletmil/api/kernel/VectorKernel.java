package org.shapeletmil.api.kernel;

import org.shapeletmil.api.instance.Instance;

/** A kernel on feature vectors or windows. It must not change its arguments. */
@FunctionalInterface
public interface VectorKernel extends Kernel<double[]> {
  @Override
  default double[] input(Instance instance) {
    return instance.toArray();
  }

  @Override
  default boolean readsText() {
    return false;
  }
}
