package org.shapeletmil.boost.internal.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.testkit.FixedContext;
import org.shapeletmil.testkit.StoredResponses;

class DcAlgorithmTest {
  private static final int CANDIDATES = 10;

  private static WeakLearner learner(String spec) {
    return Plugins.load().weakLearners().create(Spec.parse(spec));
  }

  private static double gaussian(double[] x, double[] z, double gamma) {
    return Math.exp(-gamma * (Math.pow(x[0] - z[0], 2) + Math.pow(x[1] - z[1], 2)));
  }

  /** Bags of points in the plane; the even ones are positive, and lie a little to the right. */
  private static StoredResponses responses(
      Random random, int bags, int positiveSize, double gamma) {
    double[][] centres = new double[CANDIDATES][];
    Arrays.setAll(centres, z -> new double[] {random.nextGaussian(), random.nextGaussian()});
    Function<double[], double[]> row =
        x -> Arrays.stream(centres).mapToDouble(z -> gaussian(x, z, gamma)).toArray();
    double[][][] rows = new double[bags][][];
    for (int i = 0; i < bags; i++) {
      double shift = i % 2 == 0 ? 2 : 0;
      rows[i] = new double[i % 2 == 0 ? positiveSize : 1 + random.nextInt(24)][];
      Arrays.setAll(
          rows[i],
          x -> row.apply(new double[] {shift + random.nextGaussian(), random.nextGaussian()}));
    }
    return new StoredResponses(
        rows, Arrays.stream(centres).map(row).toArray(double[][]::new), true);
  }

  private static double[] weights(Random random, int bags) {
    return IntStream.range(0, bags)
        .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * 2 * random.nextDouble() / bags)
        .toArray();
  }

  private static double edge(String spec, StoredResponses responses, double[] weights) {
    WeakLearner.Search search = learner(spec).open(responses, FixedContext.running());
    return responses.edge(weights, search.improve(weights, responses.bestOneHot(weights)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "dense", "orf"})
  void noFurtherStepMakesTheEdgeWorse(String name) {
    int improvedLater = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      StoredResponses responses = responses(random, 16, 12, Math.pow(10, seed % 4 - 2));
      double[] weights = weights(random, 16);
      double edge = responses.edge(weights, responses.bestOneHot(weights));
      for (int steps = 1; steps <= 3; steps++) {
        double next = edge(name + ":steps=" + steps, responses, weights);
        assertThat(next).as("seed %d, step %d", seed, steps).isGreaterThanOrEqualTo(edge - 1e-12);
        improvedLater += steps > 1 && next > edge + 1e-6 ? 1 : 0;
        edge = next;
      }
    }
    assertThat(improvedLater).isPositive();
  }

  @Test
  void groupedBagsReachTheOptimumOfTheProgramWithEveryRow() {
    int bags = 200;
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      StoredResponses responses = responses(random, bags, 1, 0.3);
      double[] weights = weights(random, bags);
      LinearProgram whole = everyRow(responses, weights);
      double[] optimum = FixedContext.running().lpSolver().solve(whole).values();
      assertThat(edge("sparse:tolerance=1e-9", responses, weights))
          .isGreaterThan(responses.edge(weights, responses.bestOneHot(weights)) + 1e-4)
          .isCloseTo(-Algebra.dot(whole.objective(), optimum), within(1e-8));
    }
  }

  /** Gives every bag a variable for its maximum; a positive bag has one instance. */
  private static LinearProgram everyRow(StoredResponses responses, double[] weights) {
    int parts = 2 * CANDIDATES;
    double[] cost = new double[parts + weights.length];
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    double[] norm = new double[cost.length];
    Arrays.fill(lower, parts, cost.length, -1);
    Arrays.fill(upper, 1);
    Arrays.fill(norm, 0, parts, 1);
    List<LinearProgram.Row> rows = new ArrayList<>(List.of(new LinearProgram.Row(norm, 0, 1)));
    for (int i = 0; i < weights.length; i++) {
      cost[parts + i] = -weights[i];
      for (double[] row : responses.rows()[i]) {
        double[] coefficients =
            Doubles.concat(row, MathArrays.scale(-1, row), new double[weights.length]);
        coefficients[parts + i] = -1;
        rows.add(new LinearProgram.Row(coefficients, weights[i] > 0 ? 0 : -2, 0));
      }
    }
    return new LinearProgram(cost, lower, upper, rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "dense", "orf"})
  void aCancelledRunKeepsItsStart(String name) {
    Random random = new Random(1);
    StoredResponses responses = responses(random, 16, 12, 1);
    double[] weights = weights(random, 16);
    Combination start = responses.bestOneHot(weights);
    assertThat(learner(name).open(responses, FixedContext.cancelled()).improve(weights, start))
        .isSameAs(start);
  }

  @Test
  void denseClipsAnIndefiniteSpectrumAndSaysSo() {
    // The eigenvalues are 3 along (1, 1) and -1 along (1, -1).
    double[][] gram = {{1, 2}, {2, 1}};
    double[][][] rows = {{{1, 0.9}}, {{0, 0}}};
    FixedContext context = FixedContext.running();
    Combination alpha =
        learner("dense")
            .open(new StoredResponses(rows, gram, false), context)
            .improve(new double[] {0.5, -0.5}, Combination.oneHot(1, 1));
    assertThat(alpha.coefficients()).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    assertThat(context.warnings()).singleElement().asString().contains("clips");
  }

  @ParameterizedTest
  @CsvSource({
    "sparse:steps=0, steps",
    "sparse:tolerance=-1, tolerance",
    "dense:cutoff=0, cutoff",
    "orf:features=0, features"
  })
  void namesAnOptionThatIsOutOfRange(String spec, String option) {
    assertThatThrownBy(() -> learner(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(option + " must");
  }
}
