package org.shapeletmil.api.solver;

/**
 * An optimal solution of a {@link LinearProgram}.
 *
 * @param values each variable's value
 * @param duals for each row, the derivative of the optimum by the row's active bound (so at most 0
 *     at an upper bound); empty if the back end has no duals
 */
public record LpSolution(double[] values, double[] duals) {}
