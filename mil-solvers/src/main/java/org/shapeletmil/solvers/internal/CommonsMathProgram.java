package org.shapeletmil.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.SolverException;

/**
 * A linear program over non-negative variables, as Commons Math takes it. Each variable is measured
 * from one of its bounds, or split in two if it has none; a second bound becomes a row.
 */
final class CommonsMathProgram {
  /** Commons Math updates its whole tableau at each pivot. */
  private static final long MOST_CELLS = 8_000_000;

  private static final double OPTIMALITY = 1e-9;
  private static final double FEASIBILITY = 1e-8;
  private static final int ATTEMPTS = 8;
  private static final int ULPS = 10;
  private static final double SMALLEST_PIVOT = 1e-9;
  private static final int PIVOTS_PER_LINE = 10;

  private final SimplexSolver simplex = new SimplexSolver(OPTIMALITY, ULPS, SMALLEST_PIVOT);
  private final LinearProgram program;
  private final SplittableRandom units;
  private final double[] origin;
  private final List<Part> parts = new ArrayList<>();
  private final List<LinearConstraint> constraints = new ArrayList<>();

  /** A non-negative variable that moves one of the program's by {@code step} for each unit. */
  private record Part(int variable, double step, double range) {}

  /**
   * Returns the optimum, without duals. On programs with tiny coefficients Commons Math can end
   * outside the feasible set; another pivot order then usually succeeds.
   */
  static LpSolution solve(LinearProgram program) {
    long pivots = 0;
    String failure = "";
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      CommonsMathProgram standard = new CommonsMathProgram(program, attempt);
      try {
        double[] point =
            standard.optimise(
                attempt % 2 == 0 ? PivotSelectionRule.DANTZIG : PivotSelectionRule.BLAND);
        if (standard.isFeasible(point)) {
          return new LpSolution(
              standard.values(point),
              new double[0],
              OptionalLong.of(pivots + standard.simplex.getIterations()));
        }
        failure = "its answers are not feasible";
      } catch (MathIllegalStateException e) {
        failure = String.valueOf(e.getMessage());
      }
      pivots += standard.simplex.getIterations();
    }
    throw new SolverException("Commons Math found no optimum: " + failure);
  }

  private CommonsMathProgram(LinearProgram program, long seed) {
    this.program = program;
    units = new SplittableRandom(seed);
    origin = new double[program.variables()];
    for (int j = 0; j < origin.length; j++) {
      double lower = program.lower()[j];
      double upper = program.upper()[j];
      origin[j] = Double.isFinite(lower) ? lower : Double.isFinite(upper) ? upper : 0;
      if (Double.isFinite(lower) || Double.isInfinite(upper)) {
        addPart(j, 1, upper - lower);
      }
      if (Double.isInfinite(lower)) {
        addPart(j, -1, upper - lower);
      }
    }
    long rows =
        program.rows().size() + parts.stream().filter(part -> Double.isFinite(part.range)).count();
    if (rows * (rows + parts.size()) > MOST_CELLS) {
      throw new SolverException(
          "%s rows and bounds on %s variables are too many for Commons Math"
              .formatted(rows, origin.length));
    }
    program.rows().forEach(this::addRow);
    for (int p = 0; p < parts.size(); p++) {
      if (Double.isFinite(parts.get(p).range)) {
        double[] unit = new double[parts.size()];
        unit[p] = 1;
        constraints.add(new LinearConstraint(unit, Relationship.LEQ, parts.get(p).range));
      }
    }
  }

  /** Seeded random units give each attempt its own pivot order. */
  private void addPart(int variable, int sign, double range) {
    double unit = units.nextDouble(0.5, 2);
    parts.add(new Part(variable, sign * unit, range / unit));
  }

  private void addRow(LinearProgram.Row row) {
    double[] coefficients = byPart(row.coefficients());
    double offset =
        IntStream.range(0, origin.length).mapToDouble(j -> row.coefficients()[j] * origin[j]).sum();
    if (row.lower() == row.upper()) {
      constraints.add(new LinearConstraint(coefficients, Relationship.EQ, row.lower() - offset));
      return;
    }
    if (Double.isFinite(row.lower())) {
      constraints.add(new LinearConstraint(coefficients, Relationship.GEQ, row.lower() - offset));
    }
    if (Double.isFinite(row.upper())) {
      constraints.add(new LinearConstraint(coefficients, Relationship.LEQ, row.upper() - offset));
    }
  }

  private double[] byPart(double[] coefficients) {
    return parts.stream().mapToDouble(part -> part.step * coefficients[part.variable]).toArray();
  }

  private double[] optimise(PivotSelectionRule rule) {
    return simplex
        .optimize(
            new MaxIter(PIVOTS_PER_LINE * (1 + constraints.size() + parts.size())),
            new LinearObjectiveFunction(byPart(program.objective()), 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true),
            rule)
        .getPoint();
  }

  private boolean isFeasible(double[] point) {
    RealVector vector = new ArrayRealVector(point);
    for (LinearConstraint constraint : constraints) {
      double excess = constraint.getCoefficients().dotProduct(vector) - constraint.getValue();
      double violation =
          switch (constraint.getRelationship()) {
            case EQ -> Math.abs(excess);
            case LEQ -> excess;
            case GEQ -> -excess;
          };
      if (!(violation <= FEASIBILITY * (1 + constraint.getCoefficients().getLInfNorm()))) {
        return false;
      }
    }
    return Arrays.stream(point).allMatch(value -> value >= -FEASIBILITY);
  }

  private double[] values(double[] point) {
    double[] values = origin.clone();
    for (int p = 0; p < point.length; p++) {
      values[parts.get(p).variable] += parts.get(p).step * point[p];
    }
    return values;
  }
}
