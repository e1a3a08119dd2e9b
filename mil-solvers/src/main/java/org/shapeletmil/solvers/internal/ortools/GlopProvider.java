package org.shapeletmil.solvers.internal.ortools;

import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;
import org.shapeletmil.solvers.internal.SessionSolver;

/** Registers GLOP. */
public final class GlopProvider extends OrToolsProvider<LpSolver> implements LpSolverProvider {
  @Override
  public String name() {
    return "glop";
  }

  @Override
  public String description() {
    return "GLOP, the simplex method of OR-Tools";
  }

  @Override
  LpSolver solver() {
    return new SessionSolver(GlopSession::new);
  }
}
