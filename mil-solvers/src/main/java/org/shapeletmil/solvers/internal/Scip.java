package org.shapeletmil.solvers.internal;

import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.BallSolution;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;

/** Both kinds of program on SCIP, whichever binding reaches it. Neither binding has duals. */
public abstract class Scip {
  /** Scales the squares up, since SCIP allows each of them an absolute error. */
  protected static final double SQUARE_WEIGHT = 100;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Presolving and propagation misjudge nearly equal rows. */
  private static final ImmutableMap<String, Number> LINEAR =
      ImmutableMap.of(
          "numerics/feastol", 1e-8,
          "numerics/dualfeastol", 1e-8,
          "presolving/maxrounds", 0,
          "propagating/maxrounds", 0,
          "propagating/maxroundsroot", 0);

  private static final ImmutableMap<String, Number> CONIC =
      ImmutableMap.of(
          "numerics/feastol", 1e-6,
          "presolving/maxrounds", 0,
          "limits/absgap", 1e-6);

  /** Creates the adapter. */
  protected Scip() {}

  /**
   * Returns the optimal values of a linear program with further constraints: for each j below
   * {@code squares}, {@link #SQUARE_WEIGHT} times the square of variable j is at most variable
   * {@code squares + j}.
   *
   * @param parameters SCIP's parameters, each an Integer or a Double
   */
  protected abstract double[] solve(
      LinearProgram program, int squares, Map<String, Number> parameters);

  /** Returns the LP back end. */
  public final LpSolver asLpSolver() {
    return new Linear(this, () -> LINEAR);
  }

  /** Returns the SOCP back end. */
  public final SocpSolver asSocpSolver() {
    return new Conic(this, () -> CONIC);
  }

  private record Linear(Scip scip, Supplier<Map<String, Number>> parameters) implements LpSolver {
    @Override
    public LpSolution solve(LinearProgram program) {
      return new LpSolution(scip.solve(program, 0, parameters.get()), new double[0]);
    }

    @Override
    public LpSolver within(Supplier<Duration> timeLeft) {
      return new Linear(scip, () -> limited(LINEAR, timeLeft.get()));
    }
  }

  private record Conic(Scip scip, Supplier<Map<String, Number>> parameters) implements SocpSolver {
    @Override
    public BallSolution solve(BallProgram program) {
      int dimension = program.target().length;
      double[] direction =
          Arrays.copyOf(scip.solve(lifted(program), dimension, parameters.get()), dimension);
      double length = Math.sqrt(Arrays.stream(direction).map(u -> u * u).sum());
      return new BallSolution(
          Arrays.stream(direction).map(u -> u / Math.max(1, length)).toArray(), new double[0][]);
    }

    @Override
    public SocpSolver within(Supplier<Duration> timeLeft) {
      return new Conic(scip, () -> limited(CONIC, timeLeft.get()));
    }
  }

  private static Map<String, Number> limited(Map<String, Number> parameters, Duration time) {
    return ImmutableMap.<String, Number>builder()
        .putAll(parameters)
        .put("limits/time", time.toMillis() / 1000.0)
        .buildOrThrow();
  }

  /**
   * The variables are u, a bound on each square of u, and each group's maximum. SCIP approximates
   * convex constraints by tangents, and needs far fewer for separate squares than for their sum.
   */
  private static LinearProgram lifted(BallProgram program) {
    int dimension = program.target().length;
    int variables = 2 * dimension + program.groups().size();
    double[] cost = new double[variables];
    double[] lower = new double[variables];
    double[] upper = new double[variables];
    double[] ball = new double[variables];
    Arrays.fill(lower, -INFINITY);
    Arrays.fill(upper, INFINITY);
    for (int j = 0; j < dimension; j++) {
      cost[j] = -program.target()[j];
      lower[j] = -1;
      upper[j] = 1;
      lower[dimension + j] = 0;
      ball[dimension + j] = 1;
    }
    List<LinearProgram.Row> rows = new ArrayList<>();
    rows.add(new LinearProgram.Row(ball, -INFINITY, SQUARE_WEIGHT));
    int maximum = 2 * dimension;
    for (BallProgram.Group group : program.groups()) {
      for (double[] point : group.points()) {
        double[] coefficients = Arrays.copyOf(point, variables);
        coefficients[maximum] = -1;
        rows.add(new LinearProgram.Row(coefficients, -INFINITY, 0));
      }
      cost[maximum++] = group.weight();
    }
    return new LinearProgram(cost, lower, upper, rows);
  }
}
