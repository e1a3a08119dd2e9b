package org.shapeletmil.solvers.internal.simplex;

import org.shapeletmil.api.solver.SolverException;

/** The tolerances and the pivot budget of one solve, in scaled units. */
final class Limits {
  /** How often {@link #widen} has an effect. */
  static final int MOST_WIDENINGS = 4;

  private static final double TIGHTEST = 1e-10;
  private static final double LOOSEST = 2e-8;

  private double primal = TIGHTEST;
  private double dual = TIGHTEST;
  private final long mostPivots;
  private long pivots;

  Limits(int variables, int widenings) {
    mostPivots = 2_000 + 50L * variables;
    for (int i = 0; i < widenings; i++) {
      widen();
    }
  }

  /** Returns how far a variable may be outside its bounds. */
  double primal() {
    return primal;
  }

  /** Returns how large a reduced cost of the wrong sign may be. */
  double dual() {
    return dual;
  }

  /** Widens both tolerances, for a program whose rounding errors exceed them. */
  void widen() {
    primal = Math.min(LOOSEST, 4 * primal);
    dual = Math.min(LOOSEST, 4 * dual);
  }

  /** Accepts a violation that no pivot repairs, if it is small enough to be rounding. */
  boolean tolerate(double violation) {
    primal = Math.min(LOOSEST, Math.max(primal, 2 * violation));
    return violation <= primal;
  }

  long pivots() {
    return pivots;
  }

  void countPivot() {
    if (++pivots > mostPivots) {
      throw new SolverException("the simplex method made no progress");
    }
  }
}
