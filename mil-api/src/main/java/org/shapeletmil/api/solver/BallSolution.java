package org.shapeletmil.api.solver;

/**
 * An optimal solution of a {@link BallProgram}.
 *
 * @param direction the minimiser u, of length at most 1
 * @param mixtures the dual: for each group a distribution over its points; empty if the back end
 *     has no duals
 */
public record BallSolution(double[] direction, double[][] mixtures) {}
