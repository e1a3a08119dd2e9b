package org.shapeletmil.boost.internal.fit;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * The final fit: ridge regression with a free bias, over blocks of responses. With X the centred
 * responses and W the rows' weights, each output's weights v solve (X'WX + penalty I) v = X'Wy.
 * Conjugate gradients (Hestenes and Stiefel 1952) find them with one pass over the blocks a step,
 * for all outputs at once, so the cost is linear in the rows, the responses and the outputs.
 */
public final class LeastSquares {
  private static final int MOST_STEPS = 30;

  /** It ends with a step that gains less than this share of the loss of constant scores. */
  private static final double TOLERANCE = 1e-4;

  private final Blocks blocks;
  private final Targets targets;
  private final BooleanSupplier interrupted;
  private final double[] means;

  /**
   * Finds the mean of each of so many responses, in one pass.
   *
   * @param interrupted ends a fit early, but not before its first step
   */
  public LeastSquares(Blocks blocks, int width, Targets targets, BooleanSupplier interrupted) {
    this.blocks = blocks;
    this.targets = targets;
    this.interrupted = interrupted;
    means = MathArrays.scale(1 / targets.totalWeight(), blocks.combine(targets.weights(), width));
  }

  /** Returns the weighted mean of each response. */
  public double[] means() {
    return means;
  }

  /** Returns the fit whose weights are all 0. */
  public Linear constant() {
    return new Linear(targets.means(), new double[targets.outputs()][means.length], means);
  }

  /** Starts from nothing. The penalty is in the units of the rows' weights. */
  public Linear fit(double penalty) {
    return minimise(constant().weights(), penalty, residuals -> residuals);
  }

  /**
   * Starts from the exact fit to some of the rows, which also steers each step, so that a few are
   * enough. The penalty is in the units of those rows' mean weight.
   */
  public Linear fit(double penalty, Anchor anchor) {
    return minimise(
        anchor.fit(penalty).weights(),
        penalty * anchor.meanWeight(),
        anchor.preconditioner(penalty, targets.totalWeight()));
  }

  private Linear minimise(double[][] weights, double penalty, UnaryOperator<double[][]> steer) {
    int outputs = weights.length;
    Linear fit = new Linear(targets.means(), weights, means);
    Targets zeros = targets.zeros(outputs);
    double enough = TOLERANCE * targets.constantLoss();
    double[][] slopes = slopes(targets, fit, penalty);
    double[][] steps =
        Arrays.stream(steer.apply(slopes)).map(double[]::clone).toArray(double[][]::new);
    for (int count = 0; count < MOST_STEPS; count++) {
      double[][] bends = slopes(zeros, new Linear(new double[outputs], steps, means), penalty);
      double[] curvatures = new double[outputs];
      double gain = 0;
      for (int c = 0; c < outputs; c++) {
        curvatures[c] = Math.max(Double.MIN_NORMAL, Algebra.dot(steps[c], bends[c]));
        double length = Algebra.dot(steps[c], slopes[c]) / curvatures[c];
        Algebra.addScaled(weights[c], -length, steps[c]);
        Algebra.addScaled(slopes[c], -length, bends[c]);
        gain += length * length * curvatures[c];
      }
      if (gain <= enough || interrupted.getAsBoolean()) {
        break;
      }
      // Each step is made conjugate to the last by hand, which forgives rounding in the steering.
      double[][] steered = steer.apply(slopes);
      for (int c = 0; c < outputs; c++) {
        MathArrays.scaleInPlace(-Algebra.dot(steered[c], bends[c]) / curvatures[c], steps[c]);
        Algebra.addScaled(steps[c], 1, steered[c]);
      }
    }
    return fit;
  }

  /** Returns half the gradient of the penalised loss. */
  private double[][] slopes(Targets aims, Linear at, double penalty) {
    double[][] slopes = blocks.sum(new Gradient(aims, at));
    for (int c = 0; c < slopes.length; c++) {
      Algebra.addScaled(slopes[c], penalty, at.weights()[c]);
    }
    return slopes;
  }
}
