package org.shapeletmil.solvers.internal.simplex;

/**
 * The bound-flipping ratio test of the dual simplex method. It passes breakpoints for as long as
 * the dual objective keeps rising, and takes a large pivot among nearly tied ones (Harris's rule).
 */
final class LongStep {
  /** A pivot this much smaller than one already passed is given up for a shorter step. */
  private static final double WEAK_PIVOT = 1e-3;

  private final Vertex vertex;
  private int[] heap = new int[0];
  private double[] ratios = new double[0];
  private int heapSize;

  /** The variables that go to their other bound. */
  int[] flips = new int[0];

  int flipCount;

  LongStep(Vertex vertex) {
    this.vertex = vertex;
  }

  /**
   * Returns the entering variable for the tableau's current row, or -1 if no move of the non-basic
   * variables can repair the leaving one.
   *
   * @param needed how far the leaving variable must move, with its sign
   */
  int choose(double needed, double primalTolerance, double dualTolerance) {
    double[] row = vertex.tableau.row;
    collect(Math.signum(needed));
    double slope = Math.abs(needed);
    flipCount = 0;
    while (heapSize > 0) {
      int j = heap[0];
      slope -= Math.abs(row[j]) * (vertex.program.upper[j] - vertex.program.lower[j]);
      if (slope <= primalTolerance) {
        return strongest(dualTolerance);
      }
      flips[flipCount++] = j;
      pop();
    }
    return -1;
  }

  private void collect(double direction) {
    int variables = vertex.program.variables();
    if (heap.length < variables) {
      heap = new int[2 * variables];
      ratios = new double[heap.length];
      flips = new int[heap.length];
    }
    double[] row = vertex.tableau.row;
    heapSize = 0;
    for (int j = 0; j < variables; j++) {
      double entry = direction * row[j];
      if (vertex.canMove(j, entry)
          && !vertex.isBasic[j]
          && Math.abs(entry) > Vertex.PIVOT_TOLERANCE) {
        heap[heapSize] = j;
        ratios[heapSize++] = Math.max(0, vertex.reducedCosts[j] / entry);
      }
    }
    for (int at = heapSize / 2 - 1; at >= 0; at--) {
      sink(at, heap[at], ratios[at]);
    }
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
