package org.shapeletmil.cli.internal.trivial;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/** Weighted ridge regression on a rival's training rows, with a bias that is not penalised. */
final class Ridge extends RealLinearOperator {
  private static final double PENALTY = 1;
  private static final int MOST_STEPS = 100_000;
  private static final double TOLERANCE = 1e-3;

  private final Rival rival;
  private final int[] train;
  private final double[] weights;
  private final double[] centre;

  /** Prepares fits to some rows, given the weights of all. */
  Ridge(Rival rival, int[] train, IntToDoubleFunction weightOf) {
    this.rival = rival;
    this.train = train;
    weights =
        MathArrays.normalizeArray(
            Arrays.stream(train).mapToDouble(weightOf).toArray(), train.length);
    centre = sum(k -> 1.0 / train.length, rival.width());
  }

  /** Returns the weighted mean of an output over the training rows. */
  double mean(double[] output) {
    return IntStream.range(0, train.length).mapToDouble(k -> weights[k] * output[train[k]]).sum()
        / train.length;
  }

  /**
   * Fits an output, which is by row, and returns how far above its mean some other rows are
   * predicted.
   */
  double[] predict(double[] output, int[] test) {
    double mean = mean(output);
    RealVector side = new ArrayRealVector(sum(k -> output[train[k]] - mean, centre.length), false);
    // Targets may be of any size, but their squares may not.
    double size = side.getLInfNorm();
    double[] solution =
        size == 0
            ? side.toArray()
            : new ConjugateGradient(MOST_STEPS, TOLERANCE, false)
                .solve(this, side.mapDivide(size))
                .mapMultiply(size)
                .toArray();
    return scores(solution, test);
  }

  private double[] scores(double[] vector, int[] rows) {
    double offset =
        new ArrayRealVector(centre, false).dotProduct(new ArrayRealVector(vector, false));
    double[] scores = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      Rival.Row row = rival.rows().get(rows[k]);
      double score = -offset;
      for (int j = 0; j < row.values().length; j++) {
        score += row.values()[j] * vector[row.positions()[j]];
      }
      scores[k] = score;
    }
    return scores;
  }

  private double[] sum(IntToDoubleFunction factors, int width) {
    double[] sum = new double[width];
    for (int k = 0; k < train.length; k++) {
      Rival.Row row = rival.rows().get(train[k]);
      double factor = weights[k] * factors.applyAsDouble(k);
      for (int j = 0; j < row.values().length; j++) {
        sum[row.positions()[j]] += factor * row.values()[j];
      }
    }
    return sum;
  }

  @Override
  public RealVector operate(RealVector vector) {
    double[] scores = scores(vector.toArray(), train);
    return new ArrayRealVector(sum(k -> scores[k], centre.length), false)
        .combineToSelf(1, PENALTY, vector);
  }

  @Override
  public int getRowDimension() {
    return centre.length;
  }

  @Override
  public int getColumnDimension() {
    return centre.length;
  }
}
