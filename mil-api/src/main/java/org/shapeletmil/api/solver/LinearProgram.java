package org.shapeletmil.api.solver;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * Minimise {@code objective . x} subject to {@code lower <= x <= upper} and the rows. Bounds may be
 * infinite. The arrays are shared and must not be changed.
 *
 * @param objective each variable's cost
 * @param lower each variable's lower bound
 * @param upper each variable's upper bound
 * @param rows the constraints
 * @param kind what it is for, by which benchmarks group programs: {@code master}, {@code dc}, or a
 *     word of the caller's
 */
public record LinearProgram(
    double[] objective, double[] lower, double[] upper, List<Row> rows, String kind) {
  /** Checks that all arrays have one entry for each variable. */
  public LinearProgram {
    rows = List.copyOf(rows);
    checkArgument(
        lower.length == objective.length && upper.length == objective.length,
        "one pair of bounds for each variable");
    for (Row row : rows) {
      checkArgument(
          row.coefficients().length == objective.length, "one coefficient for each variable");
    }
  }

  /** Creates a program of the kind {@code other}. */
  public LinearProgram(double[] objective, double[] lower, double[] upper, List<Row> rows) {
    this(objective, lower, upper, rows, "other");
  }

  /** Returns the number of variables. */
  public int variables() {
    return objective.length;
  }

  /**
   * The constraint {@code lower <= coefficients . x <= upper}.
   *
   * @param coefficients one for each variable
   * @param lower the lower bound, or negative infinity
   * @param upper the upper bound, or positive infinity
   */
  public record Row(double[] coefficients, double lower, double upper) {}
}
