package org.shapeletmil.solvers.internal.simplex;

import java.util.SplittableRandom;

/**
 * The bound-flipping ratio test of the dual simplex method. It passes breakpoints for as long as
 * the dual objective keeps rising, and takes a large pivot among nearly tied ones (Harris's rule).
 */
final class LongStep {
  /** A pivot this much smaller than one already passed is given up for a shorter step. */
  private static final double WEAK_PIVOT = 1e-3;

  /** How many times as far as the last step to look at first. */
  private static final double REACH = 3;

  private static final int BOUNDED_TRIES = 4;

  private final Vertex vertex;
  private final SplittableRandom random = new SplittableRandom(1);
  private double usualStep = 1e-3;

  /** By variable: 1 if it can only rise, -1 if it can only fall, else 0. */
  private double[] sides = new double[0];

  private int[] heap = new int[0];
  private double[] ratios = new double[0];
  private int heapSize;

  /** The variables that go to their other bound. */
  int[] flips = new int[0];

  int flipCount;

  LongStep(Vertex vertex) {
    this.vertex = vertex;
  }

  /** Fits the buffers to the program, and notes where every variable rests. */
  void start() {
    int variables = vertex.program.variables();
    if (heap.length < variables) {
      heap = new int[variables + vertex.program.rows()];
      ratios = new double[heap.length];
      flips = new int[heap.length];
      sides = new double[heap.length];
    }
    for (int j = 0; j < variables; j++) {
      note(j);
    }
  }

  /** Notes that a variable has changed its bound, or entered or left the basis. */
  void note(int j) {
    sides[j] =
        vertex.isBasic[j] ? 0 : (vertex.canMove(j, 1) ? 1 : 0) - (vertex.canMove(j, -1) ? 1 : 0);
  }

  /** Breaks ties between breakpoints by pushing each variable against its bound at random. */
  void perturb(double size) {
    for (int j = 0; j < vertex.reducedCosts.length; j++) {
      vertex.reducedCosts[j] += sides[j] * size * (1 + random.nextDouble());
    }
  }

  /**
   * Returns the entering variable for the tableau's current row, or -1 if no move of the non-basic
   * variables can repair the leaving one.
   *
   * @param needed how far the leaving variable must move, with its sign
   */
  int choose(double needed, double primalTolerance, double dualTolerance) {
    double horizon = REACH * usualStep;
    for (int tries = 1; true; tries++) {
      collect(Math.signum(needed), horizon, dualTolerance);
      if (passBreakpoints(Math.abs(needed), primalTolerance)) {
        usualStep = ratios[0] > 0 ? ratios[0] : usualStep;
        return strongest(dualTolerance);
      }
      if (horizon == Double.POSITIVE_INFINITY) {
        return -1;
      }
      horizon = tries < BOUNDED_TRIES ? REACH * REACH * horizon : Double.POSITIVE_INFINITY;
    }
  }

  /** Puts the breakpoints up to a horizon on the heap. Most lie far beyond the step taken. */
  private void collect(double direction, double horizon, double tolerance) {
    double[] row = vertex.tableau.row;
    double[] reducedCosts = vertex.reducedCosts;
    double reach = direction * horizon;
    int count = 0;
    for (int j = 0; j < reducedCosts.length; j++) {
      if (!(sides[j] * (reducedCosts[j] - reach * row[j]) > tolerance)) {
        heap[count++] = j;
      }
    }
    double noise = vertex.noiseLevel(vertex.tableau.rowByPosition);
    heapSize = 0;
    for (int k = 0; k < count; k++) {
      int j = heap[k];
      double entry = direction * row[j];
      if (!vertex.isBasic[j] && vertex.canMove(j, entry) && Math.abs(entry) > noise) {
        double ratio = Math.max(0, reducedCosts[j] / entry);
        heap[heapSize] = j;
        ratios[heapSize] = ratio;
        heapSize += ratio <= horizon ? 1 : 0;
      }
    }
    for (int at = heapSize / 2 - 1; at >= 0; at--) {
      sink(at, heap[at], ratios[at]);
    }
  }

  /** Takes flips off the heap, and returns whether the one left on top uses up the slope. */
  private boolean passBreakpoints(double initialSlope, double tolerance) {
    double slope = initialSlope;
    for (flipCount = 0; heapSize > 0; pop()) {
      int j = heap[0];
      slope -=
          Math.abs(vertex.tableau.row[j]) * (vertex.program.upper[j] - vertex.program.lower[j]);
      if (slope <= tolerance) {
        return true;
      }
      flips[flipCount++] = j;
    }
    return false;
  }

  private int strongest(double tolerance) {
    double[] row = vertex.tableau.row;
    int best = heap[0];
    double limit = Double.POSITIVE_INFINITY;
    while (heapSize > 0 && ratios[0] <= limit) {
      int j = heap[0];
      limit = Math.min(limit, ratios[0] + tolerance / Math.abs(row[j]));
      best = Math.abs(row[j]) > Math.abs(row[best]) ? j : best;
      pop();
    }
    double largest = 0;
    for (int f = 0; f < flipCount; f++) {
      largest = Math.max(largest, Math.abs(row[flips[f]]));
    }
    while (Math.abs(row[best]) < WEAK_PIVOT * largest) {
      best = flips[--flipCount];
    }
    return best;
  }

  private void pop() {
    heapSize--;
    sink(0, heap[heapSize], ratios[heapSize]);
  }

  private void sink(int start, int variable, double ratio) {
    int at = start;
    for (int child = 2 * at + 1; child < heapSize; child = 2 * at + 1) {
      if (child + 1 < heapSize && ratios[child + 1] < ratios[child]) {
        child++;
      }
      if (ratios[child] >= ratio) {
        break;
      }
      heap[at] = heap[child];
      ratios[at] = ratios[child];
      at = child;
    }
    heap[at] = variable;
    ratios[at] = ratio;
  }
}
