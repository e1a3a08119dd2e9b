package org.shapeletmil.api.solver;

/** A back end for the second-order cone programs of the dense weak learner. */
@FunctionalInterface
public interface SocpSolver {
  /**
   * Returns an optimal solution.
   *
   * @throws SolverException if it was not found
   */
  BallSolution solve(BallProgram program);
}
