package org.shapeletmil.api.solver;

import java.time.Duration;
import java.util.function.Supplier;

/** A linear programming back end. Only {@link #solve} is required. */
@FunctionalInterface
public interface LpSolver {
  /**
   * Returns an optimal solution.
   *
   * @throws SolverException if there is none or it was not found
   */
  LpSolution solve(LinearProgram program);

  /** Opens a session for a series of similar programs. Override it to start warm. */
  default Session session() {
    return this::solve;
  }

  /**
   * Returns this back end for a run with a time limit. Override it if one program can take long:
   * ask {@code timeLeft} before each, and throw {@link SolverException} once that much has passed.
   * The time left is never below a second, so that an interrupted run can still finish its model.
   */
  default LpSolver within(Supplier<Duration> timeLeft) {
    return this;
  }

  /**
   * Solves one program after another on one thread. A program usually has the variables of the one
   * before it and shares most of its {@link LinearProgram.Row} objects, but any program is allowed.
   */
  @FunctionalInterface
  interface Session extends AutoCloseable {
    /** Returns an optimal solution, like {@link LpSolver#solve}. */
    LpSolution solve(LinearProgram program);

    /** Releases native memory. */
    @Override
    default void close() {}
  }
}
