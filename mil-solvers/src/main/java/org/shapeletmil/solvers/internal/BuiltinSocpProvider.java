package org.shapeletmil.solvers.internal;

import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.solver.BallDual;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.SocpSolverProvider;

/** Registers the pure-Java solver for the SOCP, which works on its dual. */
public final class BuiltinSocpProvider implements SocpSolverProvider {
  @Override
  public String name() {
    return "builtin";
  }

  @Override
  public String description() {
    return "nearest-point iteration on the dual, in pure Java";
  }

  @Override
  @SuppressWarnings("deprecation") // Deprecated for users only.
  public SocpSolver create(Options options) {
    return BallDual::solve;
  }
}
