package org.shapeletmil.solvers.internal.simplex;

import org.shapeletmil.api.solver.SolverException;

/**
 * The dual simplex method with steepest-edge pricing: it restores feasibility after rows were
 * added. It shifts reduced costs where it must, so its result may still need primal steps.
 */
final class DualSimplex {
  private static final int STALLS_BEFORE_PERTURBING = 12;
  private static final double PERTURBATION = 100;
  private static final double SMALLEST_WEIGHT = 1e-6;

  private final Vertex vertex;
  private final Tableau tableau;
  private final LongStep longStep;
  private double[] overlaps = new double[0];

  DualSimplex(Vertex vertex) {
    this.vertex = vertex;
    tableau = vertex.tableau;
    longStep = new LongStep(vertex);
  }

  /** Pivots until every variable is within its bounds. */
  void run(Limits limits) {
    longStep.start();
    makeDualFeasible(limits.dual());
    int stalls = 0;
    for (int place = worst(limits.primal()); place >= 0; place = worst(limits.primal())) {
      int leaving = tableau.basic[place];
      double value = vertex.values[leaving];
      if (vertex.program.relax(leaving, value)) {
        continue;
      }
      limits.countPivot();
      double bound = vertex.boundAhead(leaving, value - vertex.program.lower[leaving]);
      tableau.computeRow(place);
      int entering = longStep.choose(bound - value, limits.primal(), limits.dual());
      if (entering < 0) {
        giveUpOn(leaving, limits);
        continue;
      }
      stalls = Math.abs(vertex.reducedCosts[entering]) <= limits.dual() ? stalls + 1 : 0;
      pivot(place, entering, bound);
      if (stalls > STALLS_BEFORE_PERTURBING) {
        longStep.perturb(PERTURBATION * limits.dual());
        stalls = 0;
      }
    }
  }

  private void giveUpOn(int leaving, Limits limits) {
    if (vertex.basis.updates > 0) {
      vertex.reinvert();
    } else if (!limits.tolerate(vertex.violation(leaving))) {
      throw new SolverException("the program is infeasible");
    }
  }

  /** Sends each variable whose cost pulls it off its bound to the other one, or drops that cost. */
  private void makeDualFeasible(double tolerance) {
    boolean moved = false;
    for (int j = 0; j < vertex.values.length; j++) {
      if (vertex.improves(j, tolerance)) {
        if (Double.isInfinite(vertex.program.upper[j] - vertex.program.lower[j])) {
          vertex.reducedCosts[j] = 0;
        } else {
          flip(j);
          moved = true;
        }
      }
    }
    if (moved) {
      tableau.propagate();
      vertex.follow(1);
    }
  }

  private void flip(int j) {
    double target = vertex.boundAhead(j, vertex.canMove(j, 1) ? 1 : -1);
    tableau.move(j, target - vertex.values[j]);
    vertex.values[j] = target;
    longStep.note(j);
  }

  /** Returns the place of the basic variable that is farthest outside its bounds, or -1. */
  int worst(double tolerance) {
    int worst = -1;
    double largest = -1;
    for (int place = 0; place < vertex.program.rows(); place++) {
      int j = tableau.basic[place];
      double violation = vertex.violation(j);
      if (violation > tolerance) {
        double score = violation * violation / Math.max(SMALLEST_WEIGHT, vertex.edgeWeights[j]);
        if (worst < 0 || score > largest) {
          worst = place;
          largest = score;
        }
      }
    }
    return worst;
  }

  private void pivot(int place, int entering, double bound) {
    int leaving = tableau.basic[place];
    double direction = (bound - vertex.values[leaving]) * tableau.row[entering];
    measureOverlaps();
    tableau.move(entering, 1);
    tableau.propagate();
    if (!vertex.confirms(place, entering)) {
      return;
    }
    updateWeights(place, entering);
    if (longStep.flipCount > 0) {
      applyFlips();
    }
    double step = (bound - vertex.values[leaving]) / tableau.column[place];
    vertex.follow(step);
    vertex.values[entering] += step;
    vertex.values[leaving] = bound;
    if (vertex.reducedCosts[entering] * direction < 0) {
      vertex.reducedCosts[entering] = 0;
    }
    vertex.exchange(place, entering);
    longStep.note(entering);
    longStep.note(leaving);
  }

  /** Computes the product of each row of the inverse basis with the leaving one. */
  private void measureOverlaps() {
    for (int r = 0; r < vertex.basis.size; r++) {
      tableau.moveTightRow(r, tableau.rowByPosition[r]);
    }
    tableau.propagate();
    if (overlaps.length != tableau.column.length) {
      overlaps = new double[tableau.column.length];
    }
    swapColumn();
  }

  private void updateWeights(int place, int entering) {
    double weight = vertex.squaredRowLength() + (place < vertex.basis.size ? 0 : 1);
    double pivot = tableau.column[place];
    for (int other = 0; other < vertex.program.rows(); other++) {
      int j = tableau.basic[other];
      double ratio = tableau.column[other] / pivot;
      double updated = vertex.edgeWeights[j] + ratio * (ratio * weight - 2 * overlaps[other]);
      vertex.edgeWeights[j] = Math.max(updated, other < vertex.basis.size ? SMALLEST_WEIGHT : 1);
    }
    vertex.edgeWeights[entering] = weight / (pivot * pivot);
  }

  private void applyFlips() {
    swapColumn();
    for (int f = 0; f < longStep.flipCount; f++) {
      flip(longStep.flips[f]);
    }
    tableau.propagate();
    vertex.follow(1);
    swapColumn();
  }

  private void swapColumn() {
    double[] column = tableau.column;
    tableau.column = overlaps;
    overlaps = column;
  }
}
