package org.shapeletmil.api.solver;

import java.util.OptionalLong;

/**
 * An optimal solution of a {@link BallProgram}.
 *
 * @param direction the minimiser u, of length at most 1
 * @param mixtures the dual: for each group a distribution over its points; empty if the back end
 *     has no duals
 * @param iterations the pivots or other steps that it took, if the back end counts them
 */
public record BallSolution(double[] direction, double[][] mixtures, OptionalLong iterations) {
  /** Creates a solution whose iterations were not counted. */
  public BallSolution(double[] direction, double[][] mixtures) {
    this(direction, mixtures, OptionalLong.empty());
  }
}
