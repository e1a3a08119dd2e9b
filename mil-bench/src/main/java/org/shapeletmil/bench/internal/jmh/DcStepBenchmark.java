package org.shapeletmil.bench.internal.jmh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.testkit.FixedContext;

/**
 * One sparse DC step with 3,000 rows (25 negative bags of 120 windows) and 400 columns (both signs
 * of 200 candidates). All three ways include the check of each answer, and reach the same optimum.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
// A heap that is touched beforehand keeps page faults out of the timings.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class DcStepBenchmark {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int BAGS = 50;
  private static final int INSTANCES = 120;
  private static final int CANDIDATES = 200;

  /** The kernel's width; at the smaller one all rows are nearly equal. */
  @Param({"0.05", "1"})
  public double gamma;

  private WindowResponses responses;
  private double[] weights;
  private Combination start;
  private WeakLearner.Search builtin;
  private WeakLearner.Search glop;
  private LpSolver wholeSolver;
  private LinearProgram whole;

  /** Builds the step that follows the best one-hot start under equal weights. */
  @Setup
  public void prepare() {
    responses = new WindowResponses(BAGS, INSTANCES, CANDIDATES, gamma);
    weights =
        IntStream.range(0, BAGS)
            .mapToDouble(i -> WindowResponses.label(i) / (double) BAGS)
            .toArray();
    start =
        IntStream.range(0, 2 * CANDIDATES)
            .mapToObj(k -> Combination.oneHot(k / 2, k % 2 == 0 ? 1 : -1))
            .max(Comparator.comparingDouble(alpha -> Arrays.stream(responses.margins(alpha)).sum()))
            .orElseThrow();
    WeakLearner learner =
        Plugins.load().weakLearners().create(Spec.parse("sparse:steps=1,tolerance=1e-7"));
    builtin = learner.open(responses, FixedContext.running("builtin"));
    glop = learner.open(responses, FixedContext.running("glop"));
    wholeSolver = FixedContext.running("glop").lpSolver();
    whole = everyRow();
  }

  /** The default: lazy rows on the built-in solver. */
  @Benchmark
  public Combination builtinLazy() {
    return builtin.improve(weights, start);
  }

  /** Lazy rows on GLOP, which also starts each solve from the last basis. */
  @Benchmark
  public Combination glopLazy() {
    return glop.improve(weights, start);
  }

  /** GLOP given every row at once. */
  @Benchmark
  public LpSolution glopWhole() {
    return wholeSolver.solve(whole);
  }

  /** The variables are both parts of alpha, then each negative bag's maximum. */
  private LinearProgram everyRow() {
    int parts = 2 * CANDIDATES;
    double[] cost = new double[parts + BAGS / 2];
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    double[] norm = new double[cost.length];
    Arrays.fill(lower, parts, cost.length, -INFINITY);
    Arrays.fill(upper, INFINITY);
    Arrays.fill(norm, 0, parts, 1);
    List<LinearProgram.Row> rows = new ArrayList<>();
    rows.add(new LinearProgram.Row(norm, -INFINITY, 1));
    for (int bag = 0; bag < BAGS; bag++) {
      if (weights[bag] > 0) {
        int witness = responses.maxima(start, new int[] {bag}).instances()[0];
        addSplit(-weights[bag], responses.row(bag, witness), cost);
        continue;
      }
      cost[parts + bag / 2] = -weights[bag];
      for (int instance = 0; instance < INSTANCES; instance++) {
        double[] coefficients = new double[cost.length];
        addSplit(1, responses.row(bag, instance), coefficients);
        coefficients[parts + bag / 2] = -1;
        rows.add(new LinearProgram.Row(coefficients, -INFINITY, 0));
      }
    }
    return new LinearProgram(cost, lower, upper, rows);
  }

  private static void addSplit(double factor, double[] row, double[] sum) {
    for (int z = 0; z < CANDIDATES; z++) {
      sum[z] += factor * row[z];
      sum[CANDIDATES + z] -= factor * row[z];
    }
  }
}
