package org.shapeletmil.boost.internal.fit;

import com.google.common.primitives.Doubles;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * The negative partial log-likelihood of proportional hazards (Cox 1972), minimised by conjugate
 * gradients (Polak and Ribiere 1969). Its risk sets are no sum over rows, so each step brings the
 * scores of its direction here, searches along them, and sends each row's pull back to the blocks.
 * The curvature is near that of least squares times the share of events, so an anchor can steer.
 */
public record Cox(RiskSets rows) implements Loss {
  private static final int MOST_STEPS = 50;

  /** It ends with a step that gains less than this for each event. */
  private static final double TOLERANCE = 1e-7;

  /** No step changes a hazard ratio's logarithm by more, which keeps it finite. */
  private static final double LONGEST_STEP = 8;

  @Override
  public Linear fit(Anchor anchor, double penalty) {
    return fit(anchor.blocks(), anchor, penalty, () -> false);
  }

  @Override
  public Linear fit(Blocks blocks, Anchor anchor, double penalty, BooleanSupplier interrupted) {
    double[] weights = new double[anchor.block.width()];
    double[] centre = new double[weights.length];
    double share = rows.eventShare();
    UnaryOperator<double[][]> steer =
        anchor.preconditioner(share > 0 ? penalty / share : penalty, rows.totalWeight());
    double stiffness = penalty * anchor.meanWeight();
    double[] scores = new double[rows.size()];
    double[] step = new double[weights.length];
    double[] lastFall = step.clone();
    double lastSize = Double.POSITIVE_INFINITY;
    double loss = rows.loss(scores);
    for (int count = 0; count < MOST_STEPS && share > 0; count++) {
      double[] fall = blocks.combine(rows.pulls(scores), weights.length);
      Algebra.addScaled(fall, -stiffness, weights);
      double[] steered = steer.apply(new double[][] {fall})[0];
      double size = Algebra.dot(steered, fall);
      MathArrays.scaleInPlace(
          Math.max(0, (size - Algebra.dot(steered, lastFall)) / lastSize), step);
      Algebra.addScaled(step, 1, steered);
      double[] direction = blocks.times(step, scores.length);
      double reach = Math.max(Doubles.max(direction), -Doubles.min(direction));
      if (!(size > 0 && reach > 0)) {
        break;
      }
      double length =
          rows.minimise(
              scores,
              direction,
              stiffness * Algebra.dot(weights, step),
              stiffness * Algebra.dot(step, step),
              LONGEST_STEP / reach);
      Algebra.addScaled(weights, length, step);
      Algebra.addScaled(scores, length, direction);
      double before = loss;
      loss = rows.loss(scores) + stiffness * Algebra.dot(weights, weights) / 2;
      if (before - loss <= TOLERANCE * share * rows.totalWeight() || interrupted.getAsBoolean()) {
        break;
      }
      lastFall = fall;
      lastSize = size;
    }
    return new Linear(new double[1], new double[][] {weights}, centre);
  }
}
