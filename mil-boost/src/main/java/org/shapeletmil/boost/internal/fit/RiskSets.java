package org.shapeletmil.boost.internal.fit;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.MathArrays;

/**
 * Censored times in order, with what Cox's partial likelihood needs of them. Tied events share one
 * risk set (Breslow 1974). Scores are logarithms of hazard ratios, by row.
 */
public final class RiskSets {
  private final double[] times;
  private final boolean[] events;
  private final double[] weights;

  /** The rows of each distinct time, from the earliest. */
  private final int[][] ties;

  /** Puts rows in order. */
  public RiskSets(double[] times, boolean[] events, double[] weights) {
    this.times = times;
    this.events = events;
    this.weights = weights;
    ties =
        IntStream.range(0, times.length)
            .boxed()
            .collect(
                Collectors.groupingBy(row -> times[row] + 0.0, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Ints::toArray)
            .toArray(int[][]::new);
  }

  int size() {
    return times.length;
  }

  double totalWeight() {
    return Arrays.stream(weights).sum();
  }

  /** Returns the rows' mean weight. */
  public double meanWeight() {
    return totalWeight() / size();
  }

  /** Returns the share of the weight that is on events. */
  public double eventShare() {
    return Arrays.stream(ties).mapToDouble(this::eventWeight).sum() / totalWeight();
  }

  private double eventWeight(int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += events[row] ? weights[row] : 0;
    }
    return sum;
  }

  /** Returns the distinct times. */
  public double[] times() {
    return Arrays.stream(ties).mapToDouble(rows -> times[rows[0]] + 0.0).toArray();
  }

  /** Returns the logarithm of the sum of weight times hazard ratio over those at risk, by time. */
  private double[] logAtRisk(double[] scores) {
    double[] logs = new double[ties.length];
    double top = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int t = ties.length - 1; t >= 0; t--) {
      for (int row : ties[t]) {
        if (scores[row] > top) {
          sum *= StrictMath.exp(top - scores[row]);
          top = scores[row];
        }
        sum += weights[row] * StrictMath.exp(scores[row] - top);
      }
      logs[t] = top + StrictMath.log(sum);
    }
    return logs;
  }

  /** Returns the negative logarithm of the partial likelihood. */
  public double loss(double[] scores) {
    double[] logs = logAtRisk(scores);
    double loss = 0;
    for (int t = 0; t < ties.length; t++) {
      for (int row : ties[t]) {
        loss += events[row] ? weights[row] * (logs[t] - scores[row]) : 0;
      }
    }
    return loss;
  }

  /** Returns the cumulative hazard of a score of 0 at each of the {@link #times}. */
  public double[] hazards(double[] scores) {
    double[] hazards = logAtRisk(scores);
    double sum = 0;
    for (int t = 0; t < ties.length; t++) {
      double weight = eventWeight(ties[t]);
      sum += weight > 0 ? weight * StrictMath.exp(-hazards[t]) : 0;
      hazards[t] = sum;
    }
    return hazards;
  }

  /**
   * Returns each row's event less its expected number of them: the martingale residual. Times the
   * row's weight, that is how fast the loss falls as its score rises.
   */
  public double[] residuals(double[] scores) {
    double[] hazards = hazards(scores);
    double[] residuals = new double[scores.length];
    for (int t = 0; t < ties.length; t++) {
      for (int row : ties[t]) {
        residuals[row] = (events[row] ? 1 : 0) - hazards[t] * StrictMath.exp(scores[row]);
      }
    }
    return residuals;
  }

  double[] pulls(double[] scores) {
    return MathArrays.ebeMultiply(weights, residuals(scores));
  }

  /**
   * Returns the x from 0 to a bound that minimises the loss of {@code scores + x direction} plus
   * {@code slope x + curvature x^2 / 2}.
   */
  public double minimise(
      double[] scores, double[] direction, double slope, double curvature, double most) {
    UnivariateFunction derivative =
        x -> {
          double[] moved = scores.clone();
          Algebra.addScaled(moved, x, direction);
          return slope + curvature * x - Algebra.dot(pulls(moved), direction);
        };
    return derivative.value(0) >= 0
        ? 0
        : derivative.value(most) <= 0
            ? most
            : new BrentSolver(1e-6, 1e-9 * most, 0).solve(Integer.MAX_VALUE, derivative, 0, most);
  }
}
