package org.shapeletmil.api.learn;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A shapelet as a sparse vector alpha over one view's candidates. Its hypothesis is h(B) = max over
 * x in B of the sum of alpha_z K(x, z).
 *
 * @param candidates the candidates whose coefficient is not zero, in rising order; at least one
 * @param coefficients their coefficients
 */
public record Combination(int[] candidates, double[] coefficients) {
  /** Checks that there is one coefficient for each candidate. */
  public Combination {
    checkArgument(
        candidates.length > 0 && candidates.length == coefficients.length,
        "one coefficient for each of at least one candidate");
  }

  /** Returns one candidate alone. */
  public static Combination oneHot(int candidate, double coefficient) {
    return new Combination(new int[] {candidate}, new double[] {coefficient});
  }
}
