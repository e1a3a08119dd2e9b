package org.shapeletmil.solvers.internal.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.shapeletmil.api.solver.SolverException;

/** The primal simplex method with Devex pricing: it restores optimality after costs changed. */
final class PrimalSimplex {
  private static final int STALLS_BEFORE_RANDOMISING = 50;
  private static final double LARGEST_WEIGHT = 1e12;

  private final Vertex vertex;
  private final Tableau tableau;
  private final SplittableRandom random = new SplittableRandom(1);
  private double[] weights = new double[0];

  /** Entries of the current column up to this size block nothing. */
  private double noise;

  PrimalSimplex(Vertex vertex) {
    this.vertex = vertex;
    tableau = vertex.tableau;
  }

  /** Returns whether some variable lowers the cost by leaving its bound. */
  boolean canImprove(double tolerance) {
    for (int j = 0; j < vertex.values.length; j++) {
      if (vertex.improves(j, tolerance)) {
        return true;
      }
    }
    return false;
  }

  /** Pivots from a feasible vertex until none is cheaper. */
  void run(Limits limits) {
    weights = new double[vertex.values.length];
    Arrays.fill(weights, 1);
    int stalls = 0;
    for (int entering = steepest(limits.dual(), false);
        entering >= 0;
        entering = steepest(limits.dual(), stalls > STALLS_BEFORE_RANDOMISING)) {
      limits.countPivot();
      stalls = advance(entering, limits.primal()) <= limits.primal() ? stalls + 1 : 0;
    }
  }

  /** A random choice among the improving variables cannot cycle for ever. */
  private int steepest(double tolerance, boolean atRandom) {
    int best = -1;
    double largest = -1;
    for (int j = 0; j < weights.length; j++) {
      if (vertex.improves(j, tolerance)) {
        double score = vertex.reducedCosts[j] * vertex.reducedCosts[j] / weights[j];
        score *= atRandom ? Math.pow(random.nextDouble(), 8) : 1;
        if (score > largest) {
          best = j;
          largest = score;
        }
      }
    }
    return best;
  }

  /** Moves a variable as far as it can go, and returns that distance. */
  private double advance(int entering, double tolerance) {
    double direction = -Math.signum(vertex.reducedCosts[entering]);
    tableau.move(entering, 1);
    tableau.propagate();
    noise = vertex.noiseLevel(tableau.column);
    double ownBound = vertex.boundAhead(entering, direction);
    double ownRoom = Math.abs(ownBound - vertex.values[entering]);
    int place = blocker(direction, ownRoom, tolerance);
    if (place < 0 && Double.isInfinite(ownRoom)) {
      if (vertex.basis.updates == 0) {
        throw new SolverException("the program is unbounded");
      }
      vertex.reinvert();
      vertex.refresh();
      return 0;
    }
    if (place < 0) {
      vertex.follow(direction * ownRoom);
      vertex.values[entering] = ownBound;
      return ownRoom;
    }
    tableau.computeRow(place);
    if (!vertex.confirms(place, entering)) {
      return 0;
    }
    int leaving = tableau.basic[place];
    vertex.program.relax(leaving, vertex.values[leaving]);
    double step = Math.max(0, room(place, direction, 0));
    vertex.follow(direction * step);
    vertex.values[entering] += direction * step;
    vertex.values[leaving] = vertex.boundAhead(leaving, direction * tableau.column[place]);
    updateWeights(leaving, entering);
    vertex.exchange(place, entering);
    return step;
  }

  /** Harris's two passes: the largest pivot among the variables that block within tolerance. */
  private int blocker(double direction, double ownRoom, double tolerance) {
    double limit = Double.POSITIVE_INFINITY;
    for (int place = 0; place < vertex.program.rows(); place++) {
      limit = Math.min(limit, Math.max(0, room(place, direction, tolerance)));
    }
    if (ownRoom <= limit) {
      return -1;
    }
    int best = -1;
    double largest = 0;
    for (int place = 0; place < vertex.program.rows(); place++) {
      if (Math.abs(tableau.column[place]) > largest && room(place, direction, 0) <= limit) {
        best = place;
        largest = Math.abs(tableau.column[place]);
      }
    }
    return best;
  }

  /** Returns the step at which a basic variable passes its bound by {@code slack}. */
  private double room(int place, double direction, double slack) {
    double rate = direction * tableau.column[place];
    if (Math.abs(rate) <= noise) {
      return Double.POSITIVE_INFINITY;
    }
    int j = tableau.basic[place];
    return (vertex.boundAhead(j, rate) - vertex.values[j] + Math.copySign(slack, rate)) / rate;
  }

  private void updateWeights(int leaving, int entering) {
    double pivot = tableau.row[entering];
    double reference = weights[entering] / (pivot * pivot);
    if (reference > LARGEST_WEIGHT) {
      Arrays.fill(weights, 1);
      return;
    }
    for (int j = 0; j < weights.length; j++) {
      weights[j] = Math.max(weights[j], tableau.row[j] * tableau.row[j] * reference);
    }
    weights[leaving] = Math.max(1, reference);
  }
}
