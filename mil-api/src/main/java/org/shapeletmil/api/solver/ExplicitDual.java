package org.shapeletmil.api.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gets row duals from a back end that reports none, by having it solve the dual program.
 *
 * <p>A variable that rests on one bound in the known optimum stays optimal without its other bound.
 * Leaving those out keeps the dual at about one variable for each row.
 */
final class ExplicitDual {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The share of its range within which a variable counts as resting on a bound. */
  private static final double AT_BOUND = 1e-9;

  private ExplicitDual() {}

  /** A multiplier of a row, between {@code lower} and {@code upper}, that earns {@code bound}. */
  private record Multiplier(int row, double bound, double lower, double upper) {}

  static double[] solve(LpSolver solver, LinearProgram program, double[] optimum) {
    List<Multiplier> multipliers = multipliers(program.rows());
    double[] lower = program.lower().clone();
    double[] upper = program.upper().clone();
    int boxed = dropIdleBounds(lower, upper, optimum);
    int width = multipliers.size() + boxed;
    double[] cost = new double[width];
    double[] dualLower = new double[width];
    double[] dualUpper = new double[width];
    Arrays.fill(dualUpper, INFINITY);
    for (int k = 0; k < multipliers.size(); k++) {
      cost[k] = -multipliers.get(k).bound();
      dualLower[k] = multipliers.get(k).lower();
      dualUpper[k] = multipliers.get(k).upper();
    }
    List<LinearProgram.Row> rows = new ArrayList<>();
    int extra = multipliers.size();
    for (int j = 0; j < optimum.length; j++) {
      boolean hasLower = lower[j] > -INFINITY;
      boolean hasUpper = upper[j] < INFINITY;
      double anchor = hasLower ? lower[j] : hasUpper ? upper[j] : 0;
      double[] column = new double[width];
      for (int k = 0; k < multipliers.size(); k++) {
        column[k] = program.rows().get(multipliers.get(k).row()).coefficients()[j];
        cost[k] += anchor * column[k];
      }
      if (hasLower && hasUpper) {
        column[extra] = -1;
        cost[extra++] = upper[j] - lower[j];
      }
      double price = program.objective()[j];
      rows.add(
          new LinearProgram.Row(
              column, hasLower ? -INFINITY : price, hasUpper && !hasLower ? INFINITY : price));
    }
    double[] values = solver.solve(new LinearProgram(cost, dualLower, dualUpper, rows)).values();
    if (values.length != width) {
      throw new SolverException(values.length + " values for " + width + " dual variables");
    }
    double[] duals = new double[program.rows().size()];
    for (int k = 0; k < multipliers.size(); k++) {
      duals[multipliers.get(k).row()] += values[k];
    }
    return duals;
  }

  private static List<Multiplier> multipliers(List<LinearProgram.Row> rows) {
    List<Multiplier> multipliers = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      LinearProgram.Row row = rows.get(i);
      boolean equality = row.lower() == row.upper();
      if (row.lower() > -INFINITY) {
        multipliers.add(new Multiplier(i, row.lower(), equality ? -INFINITY : 0, INFINITY));
      }
      if (row.upper() < INFINITY && !equality) {
        multipliers.add(new Multiplier(i, row.upper(), -INFINITY, 0));
      }
    }
    return multipliers;
  }

  /** Returns how many variables keep both bounds. */
  private static int dropIdleBounds(double[] lower, double[] upper, double[] optimum) {
    int boxed = 0;
    for (int j = 0; j < optimum.length; j++) {
      double range = upper[j] - lower[j];
      if (range == INFINITY) {
        continue;
      }
      if (optimum[j] - lower[j] < AT_BOUND * range && range > 0) {
        upper[j] = INFINITY;
      } else if (upper[j] - optimum[j] < AT_BOUND * range && range > 0) {
        lower[j] = -INFINITY;
      } else {
        boxed++;
      }
    }
    return boxed;
  }
}
