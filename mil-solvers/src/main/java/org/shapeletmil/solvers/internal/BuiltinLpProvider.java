package org.shapeletmil.solvers.internal;

import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;
import org.shapeletmil.solvers.internal.simplex.SimplexSession;

/** Registers the pure-Java simplex method. */
public final class BuiltinLpProvider implements LpSolverProvider {
  @Override
  public String name() {
    return "builtin";
  }

  @Override
  public String description() {
    return "dense, warm-started simplex method in pure Java";
  }

  @Override
  public LpSolver create(Options options) {
    return new SessionSolver(SimplexSession::new);
  }
}
