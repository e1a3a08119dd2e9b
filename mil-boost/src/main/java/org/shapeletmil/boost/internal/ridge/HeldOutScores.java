package org.shapeletmil.boost.internal.ridge;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The scores of rows that their scorers were not fitted to.
 *
 * @param scores by row and then by class
 * @param truth each row's class
 * @param weights each row's weight
 */
public record HeldOutScores(double[][] scores, int[] truth, double[] weights) {
  /** No rows. */
  public static HeldOutScores none() {
    return new HeldOutScores(new double[0][], new int[0], new double[0]);
  }

  /** A single output stands for two classes, and scores the second. */
  static HeldOutScores ofOutputs(double[][] outputs, LabelTable labels) {
    return new HeldOutScores(
        Arrays.stream(outputs)
            .map(row -> row.length == 1 ? new double[] {-row[0], row[0]} : row)
            .toArray(double[][]::new),
        labels.classOf(),
        labels.weights());
  }

  /** Returns the scores that a sum over some of the responses gives to all rows. */
  public static HeldOutScores of(WeightedSum sum, int[] columns, ResponseMatrix responses) {
    return new HeldOutScores(
        IntStream.range(0, responses.rows().size())
            .mapToObj(row -> sum.scores(responses.pick(row, columns)))
            .toArray(double[][]::new),
        responses.labels().classOf(),
        responses.labels().weights());
  }

  /** Returns the rows of several parts together. */
  public static HeldOutScores join(List<HeldOutScores> parts) {
    return new HeldOutScores(
        parts.stream().flatMap(part -> Arrays.stream(part.scores)).toArray(double[][]::new),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.truth)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.weights)).toArray());
  }

  /**
   * Makes up for leaving one row out of a fit to these labels. That row's class then has one sample
   * fewer than its rivals, which decides the contest if they have two or three. So each row's score
   * for its own class is given the mean and the spread that it would have by chance with the class
   * whole. Two classes share one score, and stay as they are.
   */
  public HeldOutScores withClassesWhole(LabelTable labels) {
    if (labels.classes().size() == 2) {
      return this;
    }
    List<Integer> counts = labels.counts();
    double[] classWeights = new double[counts.size()];
    Arrays.stream(labels.rows())
        .forEach(row -> classWeights[labels.classOf()[row]] += labels.weights()[row]);
    double total = Arrays.stream(classWeights).sum();
    double[][] whole = Arrays.stream(scores).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < truth.length; i++) {
      int own = truth[i];
      double stretch = Math.sqrt(counts.get(own) / Math.max(1.0, counts.get(own) - 1));
      double meanWithout = 2 * (classWeights[own] - weights[i]) / (total - weights[i]) - 1;
      whole[i][own] =
          2 * classWeights[own] / (total - weights[i])
              - 1
              + stretch * (scores[i][own] - meanWithout);
    }
    return new HeldOutScores(whole, truth, weights);
  }

  /** Returns the squared error as a share of that of constant scores; 1 if the rows cannot tell. */
  public double relativeError() {
    double total = Arrays.stream(weights).sum();
    double[] shares = new double[truth.length == 0 ? 0 : scores[0].length];
    double error = 0;
    for (int i = 0; i < truth.length; i++) {
      shares[truth[i]] += weights[i] / total;
      for (int c = 0; c < shares.length; c++) {
        double residual = scores[i][c] - (c == truth[i] ? 1 : -1);
        error += weights[i] / total * residual * residual;
      }
    }
    double constant = Arrays.stream(shares).map(share -> 4 * share * (1 - share)).sum();
    return constant > 1e-9 ? error / constant : 1;
  }

  /** Returns the accuracy, if there are rows. */
  public Optional<Provenance.HeldOut> accuracy() {
    if (truth.length == 0) {
      return Optional.empty();
    }
    int[] counts = new int[scores[0].length];
    int right = 0;
    for (int i = 0; i < truth.length; i++) {
      counts[truth[i]]++;
      right += Doubles.indexOf(scores[i], Doubles.max(scores[i])) == truth[i] ? 1 : 0;
    }
    return Optional.of(
        new Provenance.HeldOut(
            right / (double) truth.length, Ints.max(counts) / (double) truth.length, truth.length));
  }
}
