package org.shapeletmil.api.data;

/** One thing to classify. */
public sealed interface Sample permits Series, Bag, Sequence {
  /** Returns which kind of sample this is. */
  DataKind kind();

  /** Returns the number of time steps, instances or letters; at least 1. */
  int size();

  /** Returns the number of channels of a series or features of a bag; 1 for a string. */
  int dimension();
}
