package org.shapeletmil.boost.internal.fit;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * Scores output c as {@code biases[c]} plus the sum of {@code weights[c][j] * (response[j] -
 * baselines[j])}.
 *
 * @param biases by output
 * @param weights by output and then by response
 * @param baselines by response
 */
public record Linear(double[] biases, double[][] weights, double[] baselines) {
  /** Returns each output's score for responses of 0. */
  public double[] intercepts() {
    double[] intercepts = new double[biases.length];
    Arrays.setAll(intercepts, c -> biases[c] - Algebra.dot(weights[c], baselines));
    return intercepts;
  }

  /** Makes this the mean of itself and a sum over some of its responses, in place. */
  public void averageWith(Linear part, int[] columns) {
    double[] intercepts = part.intercepts();
    for (int c = 0; c < biases.length; c++) {
      biases[c] = (biases[c] + intercepts[c]) / 2;
      MathArrays.scaleInPlace(0.5, weights[c]);
      for (int k = 0; k < columns.length; k++) {
        weights[c][columns[k]] = (float) (weights[c][columns[k]] + part.weights[c][k] / 2);
        biases[c] += part.weights[c][k] / 2 * baselines[columns[k]];
      }
    }
  }

  /** Returns the sum whose outputs are some biases plus a matrix times this one's outputs. */
  public Linear then(double[][] matrix, double[] added) {
    double[] moved = new double[matrix.length];
    double[][] mixed = new double[matrix.length][baselines.length];
    for (int c = 0; c < matrix.length; c++) {
      moved[c] = added[c] + Algebra.dot(matrix[c], biases);
      double[] own = mixed[c];
      for (int k = 0; k < biases.length; k++) {
        Algebra.addScaled(own, matrix[c][k], weights[k]);
      }
      Arrays.setAll(own, j -> (float) own[j]);
    }
    return new Linear(moved, mixed, baselines);
  }

  /** Returns each output's score. */
  public double[] scores(float[] responses) {
    double[] scores = biases.clone();
    for (int c = 0; c < scores.length; c++) {
      for (int j = 0; j < responses.length; j++) {
        scores[c] += weights[c][j] * (responses[j] - baselines[j]);
      }
    }
    return scores;
  }
}
