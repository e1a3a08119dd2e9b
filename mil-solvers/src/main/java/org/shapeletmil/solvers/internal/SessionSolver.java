package org.shapeletmil.solvers.internal;

import java.util.function.Supplier;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;

/** An LP solver whose work is all done by its sessions. */
public record SessionSolver(Supplier<LpSolver.Session> sessions) implements LpSolver {
  @Override
  public LpSolution solve(LinearProgram program) {
    try (Session session = session()) {
      return session.solve(program);
    }
  }

  @Override
  public Session session() {
    return sessions.get();
  }
}
