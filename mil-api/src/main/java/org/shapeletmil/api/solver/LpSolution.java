package org.shapeletmil.api.solver;

import java.util.OptionalLong;

/**
 * An optimal solution of a {@link LinearProgram}.
 *
 * @param values each variable's value
 * @param duals for each row, the derivative of the optimum by the row's active bound (so at most 0
 *     at an upper bound); empty if the back end has no duals
 * @param iterations the pivots or other steps that it took, if the back end counts them
 */
public record LpSolution(double[] values, double[] duals, OptionalLong iterations) {
  /** Creates a solution whose iterations were not counted. */
  public LpSolution(double[] values, double[] duals) {
    this(values, duals, OptionalLong.empty());
  }
}
