package org.shapeletmil.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

class OneNormSvmTest {
  private static final int SAMPLES = 20;
  private static final int FEATURES = 40;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void reachesTheOptimumOfTheWholePrimalProgram(long seed) {
    Random random = new Random(seed);
    List<float[]> samples = new ArrayList<>();
    double[] labels = IntStream.range(0, SAMPLES).mapToDouble(i -> i % 2 * 2 - 1).toArray();
    for (int i = 0; i < SAMPLES; i++) {
      float[] sample = new float[FEATURES + 1];
      IntStream.range(0, FEATURES).forEach(j -> sample[j] = random.nextFloat());
      sample[FEATURES] = (float) labels[i];
      samples.add(sample);
    }
    List<Double> nus = List.of(0.8, 0.5, 0.1);

    List<OneNormSvm.Solution> solutions =
        new OneNormSvm(
                samples,
                IntStream.range(0, FEATURES).toArray(),
                labels,
                Plugins.load().lpSolvers().create(Spec.of("builtin")))
            .solve(nus, () -> false);

    for (int n = 0; n < nus.size(); n++) {
      OneNormSvm.Solution solution = solutions.get(n);
      double[] margins =
          IntStream.range(0, SAMPLES)
              .mapToDouble(i -> labels[i] * solution.output(samples.get(i)))
              .toArray();
      assertThat(solution.weights())
          .as("the feature that gives the label away is not offered")
          .doesNotContainKey(FEATURES);
      assertThat(solution.weights().values().stream().mapToDouble(Math::abs).sum())
          .isCloseTo(1, within(1e-6));
      assertThat(softMargin(margins, nus.get(n)))
          .isCloseTo(primalOptimum(samples, labels, nus.get(n)), within(1e-5));
    }
  }

  private static double softMargin(double[] margins, double nu) {
    return Arrays.stream(margins)
        .map(
            rho ->
                rho - Arrays.stream(margins).map(m -> Math.max(0, rho - m)).sum() / (nu * SAMPLES))
        .max()
        .orElseThrow();
  }

  /** The variables are w+, w-, the slacks, b+, b- and rho. */
  private static double primalOptimum(List<float[]> samples, double[] labels, double nu) {
    int bias = 2 * FEATURES + SAMPLES;
    double[] objective = new double[bias + 3];
    Arrays.fill(objective, 2 * FEATURES, bias, -1 / (nu * SAMPLES));
    objective[bias + 2] = 1;
    double[] norm = new double[objective.length];
    Arrays.fill(norm, 0, 2 * FEATURES, 1);
    List<LinearConstraint> rows =
        new ArrayList<>(List.of(new LinearConstraint(norm, Relationship.EQ, 1)));
    for (int i = 0; i < SAMPLES; i++) {
      double[] row = new double[objective.length];
      for (int j = 0; j < FEATURES; j++) {
        row[j] = labels[i] * samples.get(i)[j];
        row[FEATURES + j] = -row[j];
      }
      row[2 * FEATURES + i] = 1;
      row[bias] = labels[i];
      row[bias + 1] = -labels[i];
      row[bias + 2] = -1;
      rows.add(new LinearConstraint(row, Relationship.GEQ, 0));
    }
    return new SimplexSolver()
        .optimize(
            new MaxIter(10_000),
            new LinearObjectiveFunction(objective, 0),
            new LinearConstraintSet(rows),
            GoalType.MAXIMIZE,
            new NonNegativeConstraint(true))
        .getValue();
  }
}
