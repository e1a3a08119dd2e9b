package org.shapeletmil.boost.internal.fit;

import org.shapeletmil.api.learn.TrainingContext;

/** The responses of some rows, with the two products that a fit needs of them. */
public interface Block {
  /** Returns each row's position among the targets. */
  int[] rows();

  /** Returns the rows' products with some vectors, by vector and then by row. */
  double[][] times(double[][] vectors, TrainingContext context);

  /** Adds the rows to each of the sums, times that sum's factors. */
  void addTo(double[][] sums, double[][] factors, TrainingContext context);
}
