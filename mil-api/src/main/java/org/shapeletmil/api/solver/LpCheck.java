package org.shapeletmil.api.solver;

/**
 * Checks an answer against the program alone. It costs a pass over the non-zero values for each row
 * and a pass over the variables for each non-zero dual. Comparisons are written so that NaN fails.
 */
final class LpCheck {
  /** The largest violation of a bound, relative to the size of what it bounds. */
  private static final double FEASIBILITY = 1e-7;

  /** The largest duality gap, relative to the size of the objective. */
  private static final double GAP = 1e-6;

  private final LinearProgram program;
  private final double[] values;
  private final double[] activities;

  /** Starts a check, and throws {@link SolverException} unless the values are feasible. */
  LpCheck(LinearProgram program, double[] values) {
    if (values.length != program.variables()) {
      throw new SolverException(
          values.length + " values for " + program.variables() + " variables");
    }
    this.program = program;
    this.values = values;
    int[] support = new int[values.length];
    int count = 0;
    for (int j = 0; j < values.length; j++) {
      double value = values[j];
      if (!(value >= program.lower()[j] && value <= program.upper()[j] && Double.isFinite(value))) {
        double size = 1 + Math.abs(value);
        requireWithin("variable " + j, value, program.lower()[j], program.upper()[j], size);
      }
      support[count] = j;
      count += value != 0 ? 1 : 0;
    }
    activities = new double[program.rows().size()];
    for (int i = 0; i < activities.length; i++) {
      LinearProgram.Row row = program.rows().get(i);
      double[] coefficients = row.coefficients();
      double activity = 0;
      double size = 0;
      for (int s = 0; s < count; s++) {
        double term = coefficients[support[s]] * values[support[s]];
        activity += term;
        size += Math.abs(term);
      }
      activities[i] = activity;
      if (!isWithin(activity, row.lower(), row.upper(), size)) {
        requireWithin("row " + i, activity, row.lower(), row.upper(), size + largest(coefficients));
      }
    }
  }

  /** Throws {@link SolverException} unless the duals prove that the values are optimal. */
  void requireOptimal(double[] duals) {
    if (duals.length != activities.length) {
      throw new SolverException(duals.length + " duals for " + activities.length + " rows");
    }
    double[] reducedCosts = program.objective().clone();
    double gap = 0;
    for (int i = 0; i < duals.length; i++) {
      double dual = duals[i];
      if (dual != 0) {
        LinearProgram.Row row = program.rows().get(i);
        double[] coefficients = row.coefficients();
        // A dual of the wrong sign has no bound to refer to, and counts at the size of its row.
        double bound = dual > 0 ? row.lower() : row.upper();
        double distance = Double.isInfinite(bound) ? largest(coefficients) : activities[i] - bound;
        gap += Math.abs(dual * distance);
        for (int j = 0; j < reducedCosts.length; j++) {
          reducedCosts[j] -= dual * coefficients[j];
        }
      }
    }
    double size = largest(program.objective());
    for (int j = 0; j < values.length; j++) {
      double bound = reducedCosts[j] > 0 ? program.lower()[j] : program.upper()[j];
      double distance = Double.isInfinite(bound) ? 1 + Math.abs(values[j]) : values[j] - bound;
      gap += Math.abs(reducedCosts[j] * distance);
      size += Math.abs(program.objective()[j] * values[j]);
    }
    if (!(gap <= GAP * (size > 0 ? size : 1))) {
      throw new SolverException("its answer has a duality gap of " + gap);
    }
  }

  private static void requireWithin(
      String what, double value, double lower, double upper, double size) {
    if (!isWithin(value, lower, upper, size)) {
      throw new SolverException(
          "its answer puts " + what + " at " + value + ", outside [" + lower + ", " + upper + "]");
    }
  }

  private static boolean isWithin(double value, double lower, double upper, double size) {
    return Double.isFinite(value)
        && value >= lower - FEASIBILITY * size
        && value <= upper + FEASIBILITY * size;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }
}
