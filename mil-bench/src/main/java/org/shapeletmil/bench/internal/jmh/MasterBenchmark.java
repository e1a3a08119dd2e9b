package org.shapeletmil.bench.internal.jmh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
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
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.testkit.FixedContext;

/** All the checked master solves of one LPBoost run, which adds one hypothesis a round. */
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
public class MasterBenchmark {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int ROUNDS = 40;
  private static final double NU = 0.3;

  /** The number of bags. */
  @Param({"50", "400", "3600"})
  public int bags;

  /** The LP back end. */
  @Param({"builtin", "glop"})
  public String solver;

  private final List<LinearProgram> programs = new ArrayList<>();
  private LpSolver backEnd;

  /** Records the programs of a run, so that every back end gets the same ones. */
  @Setup
  public void prepare() {
    backEnd = FixedContext.running(solver).lpSolver();
    WindowResponses responses = new WindowResponses(bags, 40, 100, 1);
    List<double[]> hypotheses = new ArrayList<>();
    for (int z = 0; z < responses.candidates(); z++) {
      double[] margins = responses.margins(Combination.oneHot(z, 1));
      hypotheses.add(byBag(i -> margins[i], -1));
      hypotheses.add(byBag(i -> -margins[i], -1));
    }
    double[] cost = byBag(i -> 0, 1);
    double[] lower = new double[bags + 1];
    double[] upper = byBag(i -> 1 / (NU * bags), INFINITY);
    List<LinearProgram.Row> rows = new ArrayList<>();
    rows.add(new LinearProgram.Row(byBag(i -> 1, 0), 1, 1));
    rows.add(new LinearProgram.Row(byBag(WindowResponses::label, 0), 0, 0));
    double[] point = byBag(i -> 1.0 / bags, 0);
    try (LpSolver.Session session = FixedContext.running().lpSolver().session()) {
      for (int round = 0; round < ROUNDS; round++) {
        double[] row = mostViolated(hypotheses, point);
        if (activity(row, point) < 1e-9) {
          break;
        }
        rows.add(new LinearProgram.Row(row, -INFINITY, 0));
        programs.add(new LinearProgram(cost, lower, upper, rows));
        point = session.solve(programs.get(round)).values();
      }
    }
  }

  /** Solves the run's programs in one session. */
  @Benchmark
  public List<LpSolution> run() {
    try (LpSolver.Session session = backEnd.session()) {
      return programs.stream().map(session::solve).toList();
    }
  }

  private static double[] mostViolated(List<double[]> rows, double[] point) {
    return Collections.max(rows, Comparator.comparingDouble(row -> activity(row, point)));
  }

  private static double activity(double[] row, double[] point) {
    return IntStream.range(0, row.length).mapToDouble(j -> row[j] * point[j]).sum();
  }

  private double[] byBag(IntToDoubleFunction value, double gamma) {
    double[] coefficients = new double[bags + 1];
    Arrays.setAll(coefficients, i -> i < bags ? value.applyAsDouble(i) : gamma);
    return coefficients;
  }
}
