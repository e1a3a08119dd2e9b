package org.shapeletmil.boost.internal.fit;

import java.util.Iterator;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * Half the gradient of the loss in the weights: the sum over the rows of weight times residual
 * times responses. Each block adds its part, so it can travel to wherever they lie.
 *
 * @param targets those of all rows
 * @param at where it is taken
 */
public record Gradient(Targets targets, Linear at) {
  /** Returns the part of some blocks, by output and then by response. */
  public double[][] over(Iterator<? extends Block> blocks, TrainingContext context) {
    double[] intercepts = at.intercepts();
    double[][] sums = new double[intercepts.length][at.baselines().length];
    while (blocks.hasNext()) {
      Block block = blocks.next();
      int[] rows = block.rows();
      double[][] slopes = block.times(at.weights(), context);
      for (int c = 0; c < slopes.length; c++) {
        for (int i = 0; i < rows.length; i++) {
          double residual = slopes[c][i] + intercepts[c] - targets.values()[rows[i]][c];
          slopes[c][i] = targets.weights()[rows[i]] * residual;
        }
      }
      block.addTo(sums, slopes, context);
    }
    return sums;
  }
}
