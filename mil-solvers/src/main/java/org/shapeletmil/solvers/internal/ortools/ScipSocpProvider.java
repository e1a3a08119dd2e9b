package org.shapeletmil.solvers.internal.ortools;

import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.SocpSolverProvider;

/** Registers the SCIP inside OR-Tools for cone programs. */
public final class ScipSocpProvider extends OrToolsProvider<SocpSolver>
    implements SocpSolverProvider {
  @Override
  public String name() {
    return "scip";
  }

  @Override
  public String description() {
    return "the SCIP inside OR-Tools";
  }

  @Override
  SocpSolver solver() {
    return new BundledScip().asSocpSolver();
  }
}
