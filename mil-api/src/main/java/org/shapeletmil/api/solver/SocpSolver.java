package org.shapeletmil.api.solver;

import java.time.Duration;
import java.util.function.Supplier;

/** A back end for the second-order cone programs of the dense weak learner. */
@FunctionalInterface
public interface SocpSolver {
  /**
   * Returns an optimal solution.
   *
   * @throws SolverException if it was not found
   */
  BallSolution solve(BallProgram program);

  /** Returns this back end for a run with a time limit, as {@link LpSolver#within} does. */
  default SocpSolver within(Supplier<Duration> timeLeft) {
    return this;
  }
}
