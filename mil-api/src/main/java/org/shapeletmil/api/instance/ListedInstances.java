package org.shapeletmil.api.instance;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;

import java.util.function.IntFunction;

/**
 * Instances made one at a time: substrings, or windows of unequal lengths.
 *
 * @param size the number of instances
 * @param source makes the instance at an index
 */
public record ListedInstances(int size, IntFunction<Instance> source) implements Instances {
  /** Refuses an empty bag. */
  public ListedInstances {
    checkArgument(size > 0, "no instances");
  }

  @Override
  public Instance get(int index) {
    return source.apply(checkElementIndex(index, size));
  }
}
