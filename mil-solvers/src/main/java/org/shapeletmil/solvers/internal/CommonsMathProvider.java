package org.shapeletmil.solvers.internal;

import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;

/** Registers the simplex method of Apache Commons Math. */
public final class CommonsMathProvider implements LpSolverProvider {
  @Override
  public String name() {
    return "commons-math";
  }

  @Override
  public String description() {
    return "the tableau simplex method of Commons Math, for small problems";
  }

  @Override
  public LpSolver create(Options options) {
    return CommonsMathProgram::solve;
  }
}
