package org.shapeletmil.solvers.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.api.solver.VerifiedLpSolver;

/** Each answer is proved optimal by its duals, which the verifying wrapper checks. */
@SuppressWarnings("deprecation") // Deprecated for users only.
class SimplexSessionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int SEEDS = Integer.getInteger("seeds", 100);

  /** Fails on the first bad answer, where the usual session would retry from a cold start. */
  private static LpSolver strict(LpSolver.Session session) {
    return VerifiedLpSolver.of(
        session::solve, "builtin", new Registry<>("LP solver", List.of()), warning -> {});
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3, 1e-6, 6e-8, 0, 1e9})
  void followsAMasterWhoseRowsComeAndGo(double spread) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int bags = 4 + 2 * random.nextInt(40);
      boolean signed = random.nextBoolean();
      double[] cost = new double[bags + 1];
      double[] lower = new double[bags + 1];
      double[] upper = new double[bags + 1];
      Arrays.fill(upper, 1 / (bags * (seed % 10 == 0 ? 1 : 0.05 + random.nextDouble() / 2)));
      cost[bags] = 1;
      lower[bags] = signed ? 0 : -INFINITY;
      upper[bags] = INFINITY;
      List<LinearProgram.Row> rows = new ArrayList<>();
      rows.add(new LinearProgram.Row(byBag(bags, i -> 1, 0), 1, 1));
      if (signed) {
        rows.add(new LinearProgram.Row(byBag(bags, i -> label(i), 0), 0, 0));
      }
      int fixed = rows.size();
      LpSolver solver = strict(new SimplexSession());
      for (int round = 0; round < 40; round++) {
        for (int added = 0; added < 3; added++) {
          int sign = signed && random.nextBoolean() ? -1 : 1;
          double[] row = byBag(bags, i -> sign * label(i) * response(random, i, spread), -1);
          rows.add(new LinearProgram.Row(row, -INFINITY, 0));
        }
        if (round % 5 == 4) {
          rows.remove(fixed + random.nextInt(rows.size() - fixed));
        }
        double[] duals = solver.solve(new LinearProgram(cost, lower, upper, rows)).duals();
        assertThat(-Arrays.stream(duals).skip(fixed).sum()).isBetween(-1e-6, 1 + 1e-6);
      }
    }
  }

  /**
   * Under a very narrow kernel, a shapelet answers 1 to its own bag and next to 0 to the others.
   */
  @Test
  void takesFewPivotsWhereRowsRepeatTheBoundsUpToRounding() {
    int bags = 200;
    double[] cost = byBag(bags, i -> 0, 1);
    double[] upper = byBag(bags, i -> 5.0 / bags, INFINITY);
    long pivots = 0;
    int programs = 0;
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      List<LinearProgram.Row> rows = new ArrayList<>();
      rows.add(new LinearProgram.Row(byBag(bags, i -> 1, 0), 1, 1));
      rows.add(new LinearProgram.Row(byBag(bags, i -> label(i), 0), 0, 0));
      LpSolver solver = strict(new SimplexSession());
      double[] weights = byBag(bags, i -> 1, 0);
      for (; rows.size() < 110; programs++) {
        double[] last = weights;
        for (int own :
            IntStream.range(0, bags)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -last[i]))
                .limit(6)
                .toList()) {
          double[] responses =
              byBag(bags, i -> i == own ? 1 : Math.exp(-17 - 6 * random.nextDouble()), 0);
          double mean = Arrays.stream(responses).sum() / bags;
          rows.add(
              new LinearProgram.Row(
                  byBag(bags, i -> label(own) * label(i) * (responses[i] - mean), -1),
                  -INFINITY,
                  0));
        }
        LpSolution solution =
            solver.solve(new LinearProgram(cost, new double[bags + 1], upper, rows));
        weights = solution.values();
        pivots += solution.iterations().orElseThrow();
      }
    }
    assertThat(pivots / programs).isLessThan(bags / 2);
  }

  private static int label(int bag) {
    return bag % 2 == 0 ? 1 : -1;
  }

  /** Responses in single precision around 1; with no spread, 0 or 1, which ties everything. */
  private static double response(Random random, int bag, double spread) {
    double noise = random.nextDouble() - 0.15 * label(bag);
    return spread == 0 ? (noise < 0.5 ? 1 : 0) : (float) (1 - spread * noise);
  }

  private static double[] byBag(int bags, IntToDoubleFunction value, double last) {
    return DoubleStream.concat(IntStream.range(0, bags).mapToDouble(value), DoubleStream.of(last))
        .toArray();
  }

  @Test
  void solvesDegenerateProgramsWithEveryKindOfBoundWarmAndCold() {
    for (int seed = 0; seed < 20 * SEEDS; seed++) {
      Random random = new Random(seed);
      int variables = 1 + random.nextInt(seed % 10 == 0 ? 40 : 8);
      double[] point = random.ints(variables, -2, 3).asDoubleStream().toArray();
      List<LinearProgram.Row> rows = new ArrayList<>();
      LpSolver warm = strict(new SimplexSession());
      for (int round = 0; round < 6; round++) {
        rows.removeIf(row -> random.nextInt(5) == 0);
        for (int added = random.nextInt(variables + 1); added > 0; added--) {
          double[] row = random.ints(variables, -2, 3).asDoubleStream().toArray();
          double activity = Dense.dot(row, point, variables);
          rows.add(new LinearProgram.Row(row, activity - room(random), activity + room(random)));
        }
        Collections.shuffle(rows, random);
        LinearProgram program = withOptimumAt(point, rows, random);
        double optimum = Dense.dot(program.objective(), point, variables);
        for (LpSolver solver : List.of(warm, strict(new SimplexSession()))) {
          assertThat(Dense.dot(program.objective(), solver.solve(program).values(), variables))
              .as("seed %d, round %d", seed, round)
              .isCloseTo(optimum, within(1e-7));
        }
      }
    }
  }

  private static double room(Random random) {
    return new double[] {0, 0, 1, 3, INFINITY, INFINITY}[random.nextInt(6)];
  }

  /** Builds the cost from multipliers of the bounds that are tight at the point. */
  private static LinearProgram withOptimumAt(
      double[] point, List<LinearProgram.Row> rows, Random random) {
    double[] lower = Arrays.stream(point).map(x -> x - room(random)).toArray();
    double[] upper = Arrays.stream(point).map(x -> x + room(random)).toArray();
    double[] cost = new double[point.length];
    Arrays.setAll(cost, j -> multiplier(point[j], lower[j], upper[j], random));
    for (LinearProgram.Row row : rows) {
      double activity = Dense.dot(row.coefficients(), point, point.length);
      double dual = multiplier(activity, row.lower(), row.upper(), random);
      Dense.addScaled(dual, row.coefficients(), cost, point.length);
    }
    return new LinearProgram(cost, lower, upper, rows);
  }

  private static double multiplier(double value, double lower, double upper, Random random) {
    return (value == lower ? random.nextInt(3) : 0) - (value == upper ? random.nextInt(3) : 0);
  }

  @Test
  void namesACoefficientThatIsNotANumber() {
    LinearProgram program =
        new LinearProgram(new double[] {Double.NaN}, new double[1], new double[1], List.of());
    assertThatThrownBy(() -> new SimplexSession().solve(program))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("NaN");
  }
}
