package org.shapeletmil.boost;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The samples' side of the soft-margin problem.
 *
 * @param labels 1 or -1 for each sample
 * @param weights how much each counts
 * @param nu the largest share of that weight that may fall inside the margin
 * @param biased whether the sum has a bias; the paper's printed form has none
 */
record SoftMargin(int[] labels, double[] weights, double nu, boolean biased) {
  SoftMargin {
    checkArgument(nu > 0 && nu <= 1, "nu must be above 0 and at most 1, not %s", nu);
    checkArgument(
        weights.length == labels.length, "%s weights for %s labels", weights.length, labels.length);
    boolean[] seen = new boolean[2];
    for (int i = 0; i < labels.length; i++) {
      checkArgument(Math.abs(labels[i]) == 1, "label %s is %s, not 1 or -1", i, labels[i]);
      checkArgument(
          weights[i] >= 0 && Double.isFinite(weights[i]), "weight %s is negative or not finite", i);
      seen[labels[i] > 0 ? 1 : 0] |= weights[i] > 0;
    }
    checkArgument(seen[0] && seen[1], "both labels, 1 and -1, need a sample that has a weight");
  }

  /** Returns the samples that count. */
  int[] rows() {
    return IntStream.range(0, labels.length).filter(i -> weights[i] > 0).toArray();
  }

  /**
   * Returns the upper bound on d_i for each of the {@link #rows}: its share of the weight, over nu.
   * With a bias each side must carry half of d, so a small side's bounds are raised until no more
   * than half of it may fall inside the margin (or nu of it, if that is more).
   */
  double[] caps() {
    double[] sides = new double[2];
    for (int i = 0; i < labels.length; i++) {
      sides[labels[i] > 0 ? 1 : 0] += weights[i];
    }
    return Arrays.stream(rows())
        .mapToDouble(
            i ->
                Math.max(
                    biased ? Math.min(1, 0.5 / nu) * weights[i] / sides[labels[i] > 0 ? 1 : 0] : 0,
                    weights[i] / (nu * (sides[0] + sides[1]))))
        .toArray();
  }
}
