package org.shapeletmil.api.kernel;

import org.shapeletmil.api.instance.Instance;

/** A kernel on substrings. */
@FunctionalInterface
public interface StringKernel extends Kernel<String> {
  @Override
  default String input(Instance instance) {
    if (instance instanceof Instance.Text text) {
      return text.text();
    }
    throw new IllegalArgumentException("a string kernel cannot read a vector");
  }

  @Override
  default boolean readsText() {
    return true;
  }
}
