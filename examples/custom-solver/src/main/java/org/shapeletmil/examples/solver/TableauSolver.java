package org.shapeletmil.examples.solver;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;

/** Adapts another library's solver. It returns no duals; the framework then solves for them. */
final class TableauSolver implements LpSolver {
  @Override
  public LpSolution solve(LinearProgram program) {
    List<LinearConstraint> constraints = new ArrayList<>();
    program.rows().forEach(row -> constrain(row, constraints));
    for (int j = 0; j < program.variables(); j++) {
      double[] unit = new double[program.variables()];
      unit[j] = 1;
      constrain(new LinearProgram.Row(unit, program.lower()[j], program.upper()[j]), constraints);
    }
    try {
      double[] values =
          new SimplexSolver(1e-9)
              .optimize(
                  new MaxIter(100_000),
                  new LinearObjectiveFunction(program.objective(), 0),
                  new LinearConstraintSet(constraints))
              .getPoint();
      return new LpSolution(values, new double[0]);
    } catch (MathIllegalStateException e) {
      throw new SolverException("the tableau found no optimum: " + e.getMessage(), e);
    }
  }

  private static void constrain(LinearProgram.Row row, List<LinearConstraint> constraints) {
    if (Double.isFinite(row.lower())) {
      constraints.add(new LinearConstraint(row.coefficients(), Relationship.GEQ, row.lower()));
    }
    if (Double.isFinite(row.upper())) {
      constraints.add(new LinearConstraint(row.coefficients(), Relationship.LEQ, row.upper()));
    }
  }
}
