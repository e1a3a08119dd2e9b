package org.shapeletmil.solvers.internal.ortools;

import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;

/** Registers the SCIP inside OR-Tools for linear programs. */
public final class ScipLpProvider extends OrToolsProvider<LpSolver> implements LpSolverProvider {
  @Override
  public String name() {
    return "scip";
  }

  @Override
  public String description() {
    return "the SCIP inside OR-Tools";
  }

  @Override
  LpSolver solver() {
    return new BundledScip().asLpSolver();
  }
}
