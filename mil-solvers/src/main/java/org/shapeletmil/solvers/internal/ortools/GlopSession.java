package org.shapeletmil.solvers.internal.ortools;

import static com.google.common.base.Preconditions.checkState;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;

/** Edits one native GLOP model from program to program, so that GLOP keeps its basis. */
final class GlopSession implements LpSolver.Session {
  private static final String PARAMETERS =
      "use_preprocessing:false use_dual_simplex:true use_scaling:false"
          + " primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9"
          + " max_number_of_iterations:1000000";

  private final MPSolver model =
      new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
  private final List<MPConstraint> constraints = new ArrayList<>();
  private MPVariable[] variables = new MPVariable[0];
  private @Nullable LinearProgram previous;
  private boolean closed;

  @Override
  public LpSolution solve(LinearProgram program) {
    checkState(!closed, "the session is closed");
    if (!isExtendedBy(program)) {
      model.clear();
      constraints.clear();
      previous = null;
      variables = model.makeNumVarArray(program.variables(), 0, 0);
    }
    updateColumns(program);
    while (constraints.size() < program.rows().size()) {
      constraints.add(add(program.rows().get(constraints.size())));
    }
    model.setSolverSpecificParametersAsString(PARAMETERS);
    MPSolver.ResultStatus status = model.solve();
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new SolverException("GLOP ended with the status " + status);
    }
    return new LpSolution(
        Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray(),
        constraints.stream().mapToDouble(MPConstraint::dualValue).toArray(),
        OptionalLong.of(model.iterations()));
  }

  private void updateColumns(LinearProgram program) {
    LinearProgram before = previous;
    if (before == null || !Arrays.equals(before.objective(), program.objective())) {
      for (int j = 0; j < variables.length; j++) {
        model.objective().setCoefficient(variables[j], program.objective()[j]);
      }
    }
    if (before == null
        || !Arrays.equals(before.lower(), program.lower())
        || !Arrays.equals(before.upper(), program.upper())) {
      for (int j = 0; j < variables.length; j++) {
        variables[j].setBounds(program.lower()[j], program.upper()[j]);
      }
    }
    previous = program;
  }

  /** A model cannot lose rows, so any other change than more rows starts a new one. */
  private boolean isExtendedBy(LinearProgram program) {
    return previous != null
        && variables.length == program.variables()
        && constraints.size() <= program.rows().size()
        && previous.rows().equals(program.rows().subList(0, constraints.size()));
  }

  private MPConstraint add(LinearProgram.Row row) {
    MPConstraint constraint = model.makeConstraint(row.lower(), row.upper());
    for (int j = 0; j < variables.length; j++) {
      if (row.coefficients()[j] != 0) {
        constraint.setCoefficient(variables[j], row.coefficients()[j]);
      }
    }
    return constraint;
  }

  @Override
  public void close() {
    closed = true;
    model.delete();
  }
}
