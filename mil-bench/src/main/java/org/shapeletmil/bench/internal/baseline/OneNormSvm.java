package org.shapeletmil.bench.internal.baseline;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;

/**
 * The soft-margin linear classifier with weights of 1-norm 1 (Warmuth, Glocer and Rätsch 2008),
 * with a bias. It solves the dual, adding rows for the features that violate it:
 *
 * <pre>
 * minimise gamma  subject to  |sum y_i d_i x_ij| &lt;= gamma for each feature j,
 *                             sum y_i d_i = 0,  sum d_i = 1,  0 &lt;= d_i &lt;= 1 / (nu m)
 * </pre>
 */
final class OneNormSvm {
  private static final double VIOLATION = 1e-6;
  private static final double ZERO_WEIGHT = 1e-9;
  private static final int FEATURES_PER_ROUND = 16;

  /** Each class holds half of d, so its caps must allow more than that however rare it is. */
  private static final double LEAST_CLASS_CAPACITY = 0.55;

  private final List<float[]> samples;
  private final int[] features;
  private final double[] signedWeights;
  private final double positiveTotal;
  private final double negativeTotal;
  private final LpSolver solver;
  private final List<LinearProgram.Row> rows = new ArrayList<>();

  /** The hypotheses behind the rows, which follow the two equalities in the same order. */
  private final Set<Hypothesis> hypotheses = new LinkedHashSet<>();

  private record Hypothesis(int feature, int sign) {}

  /**
   * A classifier.
   *
   * @param weights those that are not zero, by feature
   * @param bias added to the weighted sum
   * @param rounds how many programs were solved for it
   */
  record Solution(Map<Integer, Double> weights, double bias, int rounds) {
    double output(float[] sample) {
      return bias
          + weights.entrySet().stream().mapToDouble(w -> w.getValue() * sample[w.getKey()]).sum();
    }
  }

  /**
   * States a problem.
   *
   * @param features the positions in a sample that may be weighted
   * @param signedWeights each sample's weight, negated in the negative class
   */
  OneNormSvm(List<float[]> samples, int[] features, double[] signedWeights, LpSolver solver) {
    this.samples = samples;
    this.features = features;
    this.signedWeights = signedWeights;
    this.solver = solver;
    rows.add(new LinearProgram.Row(coefficients(i -> Math.signum(signedWeights[i]), 0), 0, 0));
    rows.add(new LinearProgram.Row(coefficients(i -> 1, 0), 1, 1));
    positiveTotal = Arrays.stream(signedWeights).filter(weight -> weight > 0).sum();
    negativeTotal = -Arrays.stream(signedWeights).filter(weight -> weight < 0).sum();
    double[] balanced = coefficients(i -> shareOfClass(i) / 2, 0);
    addViolated(balanced, Double.NEGATIVE_INFINITY);
  }

  /** Returns the classifier for each nu, or the best so far once {@code stop} says so. */
  List<Solution> solve(List<Double> nus, BooleanSupplier stop) {
    try (LpSolver.Session session = solver.session()) {
      return nus.stream().map(nu -> solve(nu, session, stop)).toList();
    }
  }

  private Solution solve(double nu, LpSolver.Session session, BooleanSupplier stop) {
    double[] objective = coefficients(i -> 0, 1);
    double[] lower = coefficients(i -> 0, Double.NEGATIVE_INFINITY);
    double[] upper = caps(nu);
    for (int round = 1; ; round++) {
      LpSolution dual = session.solve(new LinearProgram(objective, lower, upper, rows));
      if (stop.getAsBoolean()
          || !addViolated(dual.values(), dual.values()[samples.size()] + VIOLATION)) {
        return primal(dual.duals(), round);
      }
    }
  }

  private double[] caps(double nu) {
    double total = positiveTotal + negativeTotal;
    return coefficients(
        i ->
            Math.max(
                Math.abs(signedWeights[i]) / (nu * total), LEAST_CLASS_CAPACITY * shareOfClass(i)),
        Double.POSITIVE_INFINITY);
  }

  private double shareOfClass(int sample) {
    double weight = signedWeights[sample];
    return weight > 0 ? weight / positiveTotal : -weight / negativeTotal;
  }

  /** Adds rows for the largest edges above a bound, and returns whether any was new. */
  @CanIgnoreReturnValue
  private boolean addViolated(double[] d, double bound) {
    double[] edges = new double[samples.get(0).length];
    for (int i = 0; i < samples.size(); i++) {
      double factor = Math.signum(signedWeights[i]) * d[i];
      float[] sample = samples.get(i);
      for (int j = 0; factor != 0 && j < edges.length; j++) {
        edges[j] += factor * sample[j];
      }
    }
    List<Hypothesis> violated =
        Arrays.stream(features)
            .filter(j -> Math.abs(edges[j]) > bound)
            .mapToObj(j -> new Hypothesis(j, edges[j] < 0 ? -1 : 1))
            .filter(hypothesis -> !hypotheses.contains(hypothesis))
            .sorted(
                Comparator.comparingDouble(hypothesis -> -Math.abs(edges[hypothesis.feature()])))
            .limit(FEATURES_PER_ROUND)
            .toList();
    for (Hypothesis h : violated) {
      hypotheses.add(h);
      rows.add(
          new LinearProgram.Row(
              coefficients(
                  i -> h.sign() * Math.signum(signedWeights[i]) * samples.get(i)[h.feature()], -1),
              Double.NEGATIVE_INFINITY,
              0));
    }
    return !violated.isEmpty();
  }

  private Solution primal(double[] multipliers, int rounds) {
    Map<Integer, Double> weights = new TreeMap<>();
    int row = 2;
    for (Hypothesis hypothesis : hypotheses) {
      double weight = -multipliers[row++];
      if (weight > ZERO_WEIGHT) {
        weights.merge(hypothesis.feature(), hypothesis.sign() * weight, Double::sum);
      }
    }
    return new Solution(weights, -multipliers[0], rounds);
  }

  /** Returns one number for each d_i, and then one for gamma. */
  private double[] coefficients(IntToDoubleFunction ofSample, double ofGamma) {
    double[] values = new double[samples.size() + 1];
    Arrays.setAll(values, i -> i < samples.size() ? ofSample.applyAsDouble(i) : ofGamma);
    return values;
  }
}
