package org.shapeletmil.solvers.internal.simplex;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.SolverException;

/**
 * The current program of a session, scaled by powers of two so that absolute tolerances make sense.
 *
 * <p>Variables below {@link #columns} are the program's own. Variable {@code columns + i} is the
 * activity of row i and has that row's bounds.
 */
final class ScaledProgram {
  /** An unbounded column whose coefficients all stay below this calls for new scales. */
  private static final double SMALL_COLUMN = 0x1p-10;

  /** How far {@link #relax} may move the bounds of one variable in all. */
  private static final double MOST_RELAXED = 1e-8;

  final int columns;
  double[][] matrix = new double[0][];
  double[] lower = new double[0];
  double[] upper = new double[0];
  final double[] cost;

  private final double[] columnScale;
  private final double[] columnSize;
  private double[] rowScale = new double[0];
  private double costScale = 1;
  private double[] relaxed = new double[0];
  private LinearProgram source;

  /** Chooses the column scales for a program, and holds it without its rows. */
  ScaledProgram(LinearProgram program) {
    columns = program.variables();
    cost = new double[columns];
    columnScale = new double[columns];
    columnSize = new double[columns];
    source = new LinearProgram(program.objective(), program.lower(), program.upper(), List.of());
    double[] sizes = new double[columns];
    for (LinearProgram.Row row : program.rows()) {
      double scale = scaleFor(largest(row.coefficients()));
      for (int j = 0; j < columns; j++) {
        sizes[j] = Math.max(sizes[j], scale * Math.abs(row.coefficients()[j]));
      }
    }
    for (int j = 0; j < columns; j++) {
      columnScale[j] = isSmall(j, sizes[j]) ? scaleFor(sizes[j]) : 1;
    }
  }

  int rows() {
    return matrix.length;
  }

  int variables() {
    return columns + matrix.length;
  }

  /**
   * Moves a bound out to a value that misses it by little more than rounding, until the next {@link
   * #load}, and returns whether it did. Where rows nearly repeat each other or the bounds, pivots
   * that repair such a miss are so weak that they cause the next, and the method cycles.
   */
  @CanIgnoreReturnValue
  boolean relax(int j, double value) {
    double miss = Math.max(lower[j] - value, value - upper[j]);
    if (!(miss > 0 && relaxed[j] + miss <= MOST_RELAXED)) {
      return false;
    }
    relaxed[j] += miss;
    lower[j] = Math.min(lower[j], value);
    upper[j] = Math.max(upper[j], value);
    return true;
  }

  boolean isRelaxed() {
    return Arrays.stream(relaxed).anyMatch(amount -> amount > 0);
  }

  /** Returns whether a program has the very costs and variable bounds of the current one. */
  boolean hasColumnsOf(LinearProgram program) {
    return Arrays.equals(program.objective(), source.objective())
        && Arrays.equals(program.lower(), source.lower())
        && Arrays.equals(program.upper(), source.upper());
  }

  /** Returns, for each row of a program, its index in the current one, or -1 if it is new. */
  @SuppressWarnings("ReferenceEquality") // Sessions recognise rows by identity.
  int[] origins(LinearProgram program) {
    List<LinearProgram.Row> before = source.rows();
    List<LinearProgram.Row> after = program.rows();
    int[] origins = new int[after.size()];
    int shared = 0;
    while (shared < Math.min(before.size(), after.size())
        && before.get(shared) == after.get(shared)) {
      origins[shared] = shared;
      shared++;
    }
    Arrays.fill(origins, shared, origins.length, -1);
    if (shared < before.size()) {
      IdentityHashMap<LinearProgram.Row, Integer> rest = new IdentityHashMap<>(before.size());
      for (int i = shared; i < before.size(); i++) {
        rest.put(before.get(i), i);
      }
      for (int i = shared; i < origins.length; i++) {
        Integer origin = rest.remove(after.get(i));
        origins[i] = origin == null ? -1 : origin;
      }
    }
    return origins;
  }

  /** Becomes a program whose rows have the given {@link #origins}. */
  void load(LinearProgram program, int[] origins) {
    double[][] oldMatrix = matrix;
    double[] oldScale = rowScale;
    source = program;
    matrix = new double[origins.length][];
    rowScale = new double[origins.length];
    if (lower.length < variables()) {
      lower = new double[variables() + rows()];
      upper = new double[lower.length];
    }
    for (int j = 0; j < columns; j++) {
      lower[j] = program.lower()[j] / columnScale[j];
      upper[j] = program.upper()[j] / columnScale[j];
      cost[j] = program.objective()[j] * columnScale[j];
    }
    costScale = normalise(cost);
    relaxed = new double[variables()];
    for (int i = 0; i < origins.length; i++) {
      LinearProgram.Row row = program.rows().get(i);
      if (origins[i] < 0) {
        loadRow(i, row.coefficients());
      } else {
        matrix[i] = oldMatrix[origins[i]];
        rowScale[i] = oldScale[origins[i]];
      }
      lower[columns + i] = row.lower() * rowScale[i];
      upper[columns + i] = row.upper() * rowScale[i];
    }
    for (int j = 0; j < variables(); j++) {
      if (!(lower[j] <= upper[j])) {
        throw new SolverException("the program is infeasible: a lower bound exceeds its upper one");
      }
    }
  }

  private void loadRow(int row, double[] coefficients) {
    double[] scaled = new double[columns];
    for (int j = 0; j < columns; j++) {
      scaled[j] = coefficients[j] * columnScale[j];
    }
    rowScale[row] = normalise(scaled);
    matrix[row] = scaled;
    for (int j = 0; j < columns; j++) {
      columnSize[j] = Math.max(columnSize[j], Math.abs(scaled[j]));
    }
  }

  /** Returns whether the column scales still suit the rows that have arrived since. */
  boolean isWellScaled() {
    for (int j = 0; j < columns; j++) {
      if (isSmall(j, columnSize[j])) {
        return false;
      }
    }
    return true;
  }

  private boolean isSmall(int column, double size) {
    return size < SMALL_COLUMN
        && size > 0
        && Double.isInfinite(source.upper()[column] - source.lower()[column]);
  }

  /** Returns the solution in the user's units. A row's dual is its activity's reduced cost. */
  LpSolution unscale(double[] values, double[] reducedCosts) {
    double[] primal = new double[columns];
    for (int j = 0; j < columns; j++) {
      primal[j] = values[j] * columnScale[j];
    }
    double[] duals = new double[rows()];
    for (int i = 0; i < duals.length; i++) {
      duals[i] = reducedCosts[columns + i] * rowScale[i] / costScale;
    }
    return new LpSolution(primal, duals);
  }

  private static double normalise(double[] values) {
    double scale = scaleFor(largest(values));
    for (int j = 0; j < values.length; j++) {
      values[j] *= scale;
    }
    return scale;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (!(Math.abs(value) <= largest)) {
        if (!Double.isFinite(value)) {
          throw new SolverException("a coefficient of the program is " + value);
        }
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  private static double scaleFor(double size) {
    return size < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(size));
  }
}
