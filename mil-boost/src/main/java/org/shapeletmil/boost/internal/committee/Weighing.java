package org.shapeletmil.boost.internal.committee;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.ridge.Design;
import org.shapeletmil.boost.internal.ridge.ForwardSelection;
import org.shapeletmil.boost.internal.ridge.Moments;
import org.shapeletmil.boost.internal.ridge.Ridge;
import org.shapeletmil.boost.internal.ridge.Standardiser;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** Weighs the shapelets that members voted for, on the responses of a sample of the rows. */
final class Weighing {
  private final LabelTable labels;
  private final double[][] responses;
  private final List<Shapelet> shapelets;
  private final Map<Shapelet, Integer> columnOf = new HashMap<>();
  private final boolean refits;
  private final int maxShapelets;
  private final boolean signed;

  /**
   * A weighted sum and its scores on the rows that it was not fitted to.
   *
   * @param shapelets what the sum is over
   * @param columns their columns in the responses
   * @param sum the weights
   * @param heldOut the rows that it has not seen
   */
  record Outcome(List<Shapelet> shapelets, int[] columns, WeightedSum sum, int[] heldOut) {}

  Weighing(
      LabelTable labels,
      double[][] responses,
      List<Shapelet> shapelets,
      boolean refits,
      int maxShapelets,
      TrainingOptions options) {
    this.labels = labels;
    this.responses = responses;
    this.shapelets = shapelets;
    this.refits = refits;
    this.maxShapelets = maxShapelets;
    signed = BinaryProblem.isSigned(options);
    shapelets.forEach(shapelet -> columnOf.put(shapelet, columnOf.size()));
  }

  /** Weighs some votes' shapelets on the rows that {@code seen} accepts. */
  Outcome weigh(List<ClassScorer> votes, IntPredicate seen) {
    List<Shapelet> voted = ClassScorer.shapelets(votes);
    int[] columns =
        voted.stream().mapToInt(shapelet -> requireNonNull(columnOf.get(shapelet))).toArray();
    int[] heldOut =
        votes.isEmpty()
            ? new int[0]
            : IntStream.range(0, responses.length).filter(seen.negate()).toArray();
    if (!refits || voted.isEmpty()) {
      return new Outcome(
          voted, columns, ClassScorer.average(votes, voted, labels.targets(), signed), heldOut);
    }
    int[] rows = IntStream.range(0, responses.length).filter(seen).toArray();
    int[] kept = columns.length <= maxShapelets ? columns : select(rows, columns);
    double[][] table = pick(rows, kept);
    Standardiser scaler = Standardiser.fit(table);
    return new Outcome(
        Arrays.stream(kept).mapToObj(shapelets::get).toList(),
        kept,
        scaler.undo(Ridge.fit(design(rows, table, scaler))),
        heldOut);
  }

  /** Fits the weights of an outcome's shapelets to all rows, from sums over them. */
  WeightedSum refitToAll(Outcome outcome, TrainingSet trainingSet, LabelTable all) {
    if (outcome.shapelets().isEmpty()) {
      return outcome.sum();
    }
    Standardiser scaler = Standardiser.fit(pick(labels.rows(), outcome.columns()));
    double[] sums = trainingSet.sum(new MomentSum(all, outcome.shapelets(), scaler));
    Moments moments = Moments.of(sums, outcome.columns().length, all.targets().length);
    // The rows before an interruption need not be a fair sample; the outcome's rows are.
    return moments.count() < all.classOf().length ? outcome.sum() : scaler.undo(Ridge.fit(moments));
  }

  /** Calibrates on the scores that each outcome gives to the rows it has not seen. */
  Calibration calibrate(List<Outcome> outcomes) {
    return Calibration.fit(
        outcomes.stream()
            .flatMap(
                outcome ->
                    Arrays.stream(pick(outcome.heldOut(), outcome.columns()))
                        .map(outcome.sum()::scores))
            .toArray(double[][]::new),
        outcomes.stream()
            .flatMapToInt(outcome -> Arrays.stream(outcome.heldOut()))
            .map(row -> labels.classOf()[row])
            .toArray());
  }

  private int[] select(int[] rows, int[] columns) {
    double[][] table = pick(rows, columns);
    return Arrays.stream(
            ForwardSelection.of(design(rows, table, Standardiser.fit(table)), maxShapelets))
        .map(j -> columns[j])
        .toArray();
  }

  private Design design(int[] rows, double[][] table, Standardiser scaler) {
    return Design.of(
        Arrays.stream(table).map(scaler::apply).toArray(double[][]::new), labels.subset(rows));
  }

  private double[][] pick(int[] rows, int[] columns) {
    double[][] picked = new double[rows.length][columns.length];
    for (int k = 0; k < rows.length; k++) {
      for (int j = 0; j < columns.length; j++) {
        picked[k][j] = responses[rows[k]][columns[j]];
      }
    }
    return picked;
  }
}
