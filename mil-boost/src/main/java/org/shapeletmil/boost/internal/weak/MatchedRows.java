package org.shapeletmil.boost.internal.weak;

import java.util.Arrays;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.boost.internal.fit.Algebra;

/** The kernel row of one instance of each weighted bag, fetched only when that instance changes. */
final class MatchedRows {
  private final Responses responses;
  private final WeightedBags bags;
  private final int[] instances;
  private final double[][] rows;

  MatchedRows(Responses responses, WeightedBags bags) {
    this.responses = responses;
    this.bags = bags;
    instances = new int[bags.size()];
    rows = new double[bags.size()][];
    Arrays.fill(instances, -1);
  }

  /** Returns the weighted sum of the matches' rows over the bags {@code from} up to {@code to}. */
  double[] sum(int[] matches, int from, int to) {
    double[] sum = new double[responses.candidates()];
    for (int b = from; b < to; b++) {
      if (instances[b] != matches[b]) {
        instances[b] = matches[b];
        rows[b] = responses.row(bags.bags()[b], matches[b]);
      }
      Algebra.addScaled(sum, bags.weights()[b], rows[b]);
    }
    return sum;
  }
}
