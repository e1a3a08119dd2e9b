package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.Cholesky;
import org.shapeletmil.boost.internal.fit.Linear;

/**
 * Turns a sum for one output a stratum into linear discriminants. With few responses for many
 * strata, least squares lets the outer ones mask those between them, whose outputs are never the
 * largest. The nearest mean of the outputs has no such fault, and is still a sum (optimal scoring;
 * Hastie, Tibshirani and Buja 1994).
 */
final class Discriminant {
  /** So much of the outputs' mean variance is added to that within the strata. */
  private static final double SHRINKAGE = 0.1;

  private static final double LEAST_VARIANCE = 1e-9;

  /** A stratum without rows is taken to have this share of the mean row's weight. */
  private static final double ABSENT = 1e-3;

  private Discriminant() {}

  /**
   * Returns the discriminants; or a single output as it is.
   *
   * @param sum weighs the responses that the anchor picks
   * @param anchor that of the rows
   */
  static Linear of(Linear sum, Held rows, Anchor anchor, double penalty) {
    int outputs = sum.biases().length;
    if (outputs == 1) {
      return sum;
    }
    int[] stratumOf = rows.labels().classOf();
    double[] shares = MathArrays.normalizeArray(rows.labels().weights(), 1);
    double[][] fitted =
        rows.values().stream().map(anchor.scaler()::pick).map(sum::scores).toArray(double[][]::new);
    double[] priors = new double[outputs];
    double[] centre = new double[outputs];
    for (int i = 0; i < shares.length; i++) {
      priors[stratumOf[i]] += shares[i];
      Algebra.addScaled(centre, shares[i], fitted[i]);
    }
    double[][] means = new double[outputs][outputs];
    double variance = 0;
    for (int i = 0; i < shares.length; i++) {
      Algebra.addScaled(fitted[i], -1, centre);
      Algebra.addScaled(means[stratumOf[i]], shares[i] / priors[stratumOf[i]], fitted[i]);
      variance += shares[i] * Algebra.dot(fitted[i], fitted[i]) / outputs;
    }
    double[][] within = new double[outputs][outputs];
    for (int i = 0; i < shares.length; i++) {
      double[] deviation = MathArrays.ebeSubtract(fitted[i], means[stratumOf[i]]);
      for (int c = 0; c < outputs; c++) {
        Algebra.addScaled(within[c], shares[i] * deviation[c], deviation);
      }
    }
    Cholesky factor = new Cholesky(within, SHRINKAGE * variance + LEAST_VARIANCE);
    double[][] directions = Arrays.stream(means).map(factor::solve).toArray(double[][]::new);

    // A new row gets only part of the way to its stratum's mean, the less the fewer rows made that.
    double[][] unseen = anchor.leaveGroupsOut(penalty, 0);
    double reached = 0;
    double whole = 0;
    for (int i = 0; i < shares.length; i++) {
      double[] direction = directions[stratumOf[i]];
      reached += shares[i] * Algebra.dot(direction, MathArrays.ebeSubtract(unseen[i], centre));
      whole += shares[i] * Algebra.dot(direction, means[stratumOf[i]]);
    }
    double reach = whole > 0 ? Doubles.constrainToRange(reached / whole, 0, 1) : 1;
    double[] biases = new double[outputs];
    Arrays.setAll(
        biases,
        c ->
            StrictMath.log(Math.max(priors[c], ABSENT / shares.length))
                - reach * Algebra.dot(directions[c], means[c]) / 2
                - Algebra.dot(directions[c], centre));
    return sum.then(directions, biases);
  }
}
