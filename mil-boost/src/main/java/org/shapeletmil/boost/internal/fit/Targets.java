package org.shapeletmil.boost.internal.fit;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What a fit is to predict. Its loss is the weighted squared error, summed over the outputs.
 *
 * @param values by row and then by output; equal rows may share an array
 * @param weights each row's weight
 * @param groups rows with the same number are left out together
 */
public record Targets(double[][] values, double[] weights, int[] groups) {
  /** Below this variance, targets are constant. */
  private static final double CONSTANT = 1e-9;

  int outputs() {
    return values[0].length;
  }

  double totalWeight() {
    return Arrays.stream(weights).sum();
  }

  /** Returns some of the rows, in the given order. */
  public Targets subset(int[] rows) {
    return new Targets(
        Arrays.stream(rows).mapToObj(row -> values[row]).toArray(double[][]::new),
        Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(),
        Arrays.stream(rows).map(row -> groups[row]).toArray());
  }

  /** Returns the same rows with targets of 0. */
  Targets zeros(int outputs) {
    double[][] zeros = new double[values.length][];
    Arrays.fill(zeros, new double[outputs]);
    return new Targets(zeros, weights, groups);
  }

  double[] means() {
    double total = totalWeight();
    double[] means = new double[outputs()];
    for (int row = 0; row < values.length; row++) {
      Algebra.addScaled(means, weights[row] / total, values[row]);
    }
    return means;
  }

  /** Returns the loss of the best constant scores. */
  double constantLoss() {
    double[] means = means();
    return loss(row -> means);
  }

  private double loss(IntFunction<double[]> scores) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            row -> weights[row] * Math.pow(MathArrays.distance(scores.apply(row), values[row]), 2))
        .sum();
  }

  /**
   * Brings the scores of several outputs, which are by row, into the range of their targets, in
   * place. Where outputs compete, overshooting harms no decision. A single output stays as it is.
   */
  public double[][] clipped(double[][] scores) {
    for (int c = 0; outputs() > 1 && c < outputs(); c++) {
      int output = c;
      DoubleSummaryStatistics range =
          Arrays.stream(values).mapToDouble(row -> row[output]).summaryStatistics();
      for (double[] row : scores) {
        row[c] = Doubles.constrainToRange(row[c], range.getMin(), range.getMax());
      }
    }
    return scores;
  }

  /** Returns the loss as a share of that of constant scores; 1 if the rows cannot tell. */
  public double relativeError(double[][] scores) {
    double constant = values.length == 0 ? 0 : constantLoss();
    return constant > CONSTANT * totalWeight() ? loss(row -> scores[row]) / constant : 1;
  }
}
