package org.shapeletmil.bench.internal.baseline;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;

/**
 * A soft-margin kernel SVM over some of a fixed set of points, solved by pairwise steps with
 * second-order selection (Fan, Chen and Lin 2005). Labels may change between solutions, each of
 * which starts from the last. LIBSVM can do neither that nor share a kernel matrix between runs,
 * which a grid search over alternations depends on; the tests hold this class to its answers.
 */
final class DualSvm {
  /** The largest violation of the optimality conditions that a solution may have. */
  private static final double TOLERANCE = 1e-3;

  /** Stands in for a curvature that is not positive: duplicates, or an indefinite kernel. */
  private static final double LEAST_CURVATURE = 1e-12;

  private static final int STEPS_PER_CHECK = 1000;
  private static final int MOST_STEPS = 2_000_000;

  private final RowCache gram;
  private final float[] diagonal;
  private final int[] labels;

  /** By point, y alpha and its bounds. They are all 0 for a point that is left out. */
  private final double[] beta;

  private final double[] lower;
  private final double[] upper;

  /** By point, its label minus its output without the bias: the dual's gradient. */
  private final double[] residuals;

  private double bias;
  private boolean limitedByCost;

  DualSvm(RowCache gram) {
    this.gram = gram;
    int size = gram.size();
    diagonal = new float[size];
    labels = new int[size];
    beta = new double[size];
    lower = new double[size];
    upper = new double[size];
    residuals = new double[size];
  }

  /**
   * Gives a point the label 1 or -1, or leaves it out with 0. Outputs are not valid again until the
   * next {@link #solve}.
   */
  void label(int point, int label, double cost) {
    if (label != labels[point]) {
      move(point, 0);
      diagonal[point] = gram.row(point)[point];
      residuals[point] += label - labels[point];
      labels[point] = label;
      lower[point] = label < 0 ? -cost : 0;
      upper[point] = label > 0 ? cost : 0;
    }
  }

  /** Solves for the present labels, which must include both signs, or stops early when told to. */
  void solve(BooleanSupplier stop) {
    rebalance();
    for (int steps = 1; steps <= MOST_STEPS && step(); steps++) {
      if (steps % STEPS_PER_CHECK == 0 && stop.getAsBoolean()) {
        break;
      }
    }
    bias = optimalBias();
  }

  /** Returns the decision value at any point, labelled or not. */
  double output(int point) {
    return labels[point] - residuals[point] + bias;
  }

  double coefficient(int point) {
    return beta[point];
  }

  double bias() {
    return bias;
  }

  int[] labels() {
    return labels.clone();
  }

  /** Returns whether any coefficient ever reached its cost. */
  boolean wasLimitedByCost() {
    return limitedByCost;
  }

  /** Restores sum(beta) = 0 after relabelling, by shrinking coefficients of the heavier sign. */
  private void rebalance() {
    double excess = Arrays.stream(beta).sum();
    for (int point = 0; point < beta.length && excess != 0; point++) {
      if (beta[point] * excess > 0) {
        double cut = Math.abs(beta[point]) < Math.abs(excess) ? beta[point] : excess;
        move(point, beta[point] - cut);
        excess -= cut;
      }
    }
  }

  /** Moves weight between the most promising pair, and returns false if no pair is worth it. */
  private boolean step() {
    int up = steepest();
    float[] upRow = gram.row(up);
    int down = -1;
    double bestGain = 0;
    double widestGap = 0;
    for (int point = 0; point < beta.length; point++) {
      double gap = residuals[up] - residuals[point];
      if (gap > 0 && beta[point] > lower[point]) {
        widestGap = gap > widestGap ? gap : widestGap;
        double curvature = curvature(up, point, upRow);
        if (gap * gap > bestGain * curvature) {
          bestGain = gap * gap / curvature;
          down = point;
        }
      }
    }
    if (widestGap < TOLERANCE) {
      return false;
    }
    double roomUp = upper[up] - beta[up];
    double roomDown = beta[down] - lower[down];
    double amount =
        Doubles.min(
            (residuals[up] - residuals[down]) / curvature(up, down, upRow), roomUp, roomDown);
    move(up, amount == roomUp ? upper[up] : beta[up] + amount);
    move(down, amount == roomDown ? lower[down] : beta[down] - amount);
    limitedByCost |=
        (amount == roomUp && labels[up] > 0) || (amount == roomDown && labels[down] < 0);
    return true;
  }

  /** Returns the point with the largest residual among those whose coefficient can rise. */
  private int steepest() {
    int best = -1;
    double largest = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < beta.length; point++) {
      if (residuals[point] > largest && beta[point] < upper[point]) {
        largest = residuals[point];
        best = point;
      }
    }
    if (best < 0) {
      throw new InputException("the kernel's values are too large for an SVM; scale the data");
    }
    return best;
  }

  private double curvature(int a, int b, float[] rowOfA) {
    double curvature = (double) diagonal[a] + diagonal[b] - 2.0 * rowOfA[b];
    return curvature > LEAST_CURVATURE ? curvature : LEAST_CURVATURE;
  }

  private void move(int point, double to) {
    double change = to - beta[point];
    if (change != 0) {
      beta[point] = to;
      float[] row = gram.row(point);
      for (int other = 0; other < residuals.length; other++) {
        residuals[other] -= change * row[other];
      }
    }
  }

  /**
   * Every point that can rise bounds the bias from below, and every one that can fall from above.
   */
  private double optimalBias() {
    double least =
        IntStream.range(0, beta.length)
            .filter(point -> beta[point] > lower[point])
            .mapToDouble(point -> residuals[point])
            .min()
            .orElseThrow();
    return (residuals[steepest()] + least) / 2;
  }
}
