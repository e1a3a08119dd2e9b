package org.shapeletmil.solvers.internal.simplex;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.SolverException;

/** A basic solution: the basis, each variable's value and reduced cost, and the pivot step. */
final class Vertex {
  private static final double SMALLEST_PIVOT = 1e-10;
  private static final double RELATIVE_NOISE = 1e-13;
  private static final double ROUNDING = 1e-12;
  private static final double PIVOT_DISAGREEMENT = 1e-7;
  private static final int UPDATES_BETWEEN_INVERSIONS = 100;

  final ScaledProgram program;
  final Basis basis = new Basis();
  final Tableau tableau;
  boolean[] isBasic;
  double[] values;
  double[] reducedCosts;

  /** For a basic variable, the squared length of its row of the whole inverse basis. */
  double[] edgeWeights;

  private final boolean careful;
  private final int[] support;
  private final double[] supportValues;

  /** A careful vertex inverts the basis at every pivot, and refines every row and column. */
  Vertex(ScaledProgram program, boolean careful) {
    this.program = program;
    this.careful = careful;
    tableau = new Tableau(program, basis, careful);
    isBasic = new boolean[program.columns];
    values = new double[program.columns];
    reducedCosts = new double[program.columns];
    edgeWeights = new double[program.columns];
    support = new int[program.columns];
    supportValues = new double[program.columns];
  }

  /** Moves to another program with as many columns, and keeps what it can of the basis. */
  void load(LinearProgram next) {
    int[] origins = program.origins(next);
    int[] destinations = new int[program.rows()];
    Arrays.fill(destinations, -1);
    for (int i = 0; i < origins.length; i++) {
      if (origins[i] >= 0) {
        destinations[origins[i]] = i;
      }
    }
    boolean undisturbed = program.rows() > 0 && !program.isRelaxed() && program.hasColumnsOf(next);
    for (int r = basis.size - 1; r >= 0; r--) {
      if (destinations[basis.rows[r]] < 0) {
        release(r);
        undisturbed = false;
      } else {
        basis.rows[r] = destinations[basis.rows[r]];
      }
    }
    program.load(next, origins);
    carryOver(origins);
    tableau.list(isBasic);
    int supportSize = listSupport();
    for (int i = 0; i < origins.length; i++) {
      if (origins[i] < 0) {
        values[program.columns + i] = activity(i, supportSize);
        tableau.express(program.matrix[i]);
        edgeWeights[program.columns + i] = 1 + squaredRowLength();
      }
    }
    if (!undisturbed) {
      refresh();
    }
  }

  /** Takes a tight row out of the basis, together with the column that depends on it most. */
  private void release(int position) {
    int best = 0;
    double[] column = new double[basis.size];
    for (int c = 0; c < basis.size; c++) {
      column[c] = basis.inverse[c][position];
      best = Math.abs(column[c]) > Math.abs(column[best]) ? c : best;
    }
    for (int c = 0; c < basis.size; c++) {
      if (c != best) {
        basis.addRow(best, -column[c] / column[best], basis.inverse[c]);
      }
    }
    isBasic[basis.columns[best]] = false;
    basis.remove(best, position);
    basis.updates++;
  }

  private void carryOver(int[] origins) {
    int columns = program.columns;
    boolean[] wasBasic = isBasic;
    isBasic = Arrays.copyOf(wasBasic, program.variables());
    for (int i = 0; i < origins.length; i++) {
      isBasic[columns + i] = origins[i] < 0 || wasBasic[columns + origins[i]];
    }
    values = reordered(values, origins);
    reducedCosts = reordered(reducedCosts, origins);
    edgeWeights = reordered(edgeWeights, origins);
  }

  private double[] reordered(double[] byVariable, int[] origins) {
    int columns = program.columns;
    double[] result = Arrays.copyOf(byVariable, program.variables());
    for (int i = 0; i < origins.length; i++) {
      result[columns + i] = origins[i] < 0 ? 0 : byVariable[columns + origins[i]];
    }
    return result;
  }

  /** Recomputes values and reduced costs from the program, which undoes drift and cost shifts. */
  void refresh() {
    for (int j = 0; j < values.length; j++) {
      if (!isBasic[j]) {
        values[j] = nearestBound(j);
      }
    }
    double residual = refineValues();
    if (residual > ROUNDING) {
      residual = refineValues();
    }
    if (residual > ROUNDING && basis.updates > 0) {
      reinvert();
    }
    tableau.computeCostRow();
    if (basis.updates > 0 && !basicCostsVanish()) {
      reinvert();
      tableau.computeCostRow();
    }
    for (int j = 0; j < values.length; j++) {
      reducedCosts[j] = isBasic[j] ? 0 : tableau.row[j];
    }
  }

  private boolean basicCostsVanish() {
    for (int c = 0; c < basis.size; c++) {
      if (!(Math.abs(tableau.row[basis.columns[c]]) <= ROUNDING)) {
        return false;
      }
    }
    return true;
  }

  private double nearestBound(int j) {
    double lower = program.lower[j];
    double upper = program.upper[j];
    double bound = values[j] - lower <= upper - values[j] ? lower : upper;
    return Double.isInfinite(bound) ? 0 : bound;
  }

  /** Corrects the basic values by the residual of the tight rows, and returns that residual. */
  @CanIgnoreReturnValue
  private double refineValues() {
    int supportSize = listSupport();
    double largest = 0;
    for (int r = 0; r < basis.size; r++) {
      int row = basis.rows[r];
      double residual = values[program.columns + row] - activity(row, supportSize);
      tableau.moveTightRow(r, residual);
      largest = Math.max(largest, Math.abs(residual));
    }
    for (int place = basis.size; place < program.rows(); place++) {
      int variable = tableau.basic[place];
      values[variable] = activity(variable - program.columns, supportSize);
    }
    tableau.propagate();
    follow(1);
    return largest;
  }

  private int listSupport() {
    int count = 0;
    for (int j = 0; j < program.columns; j++) {
      support[count] = j;
      supportValues[count] = values[j];
      count += values[j] != 0 ? 1 : 0;
    }
    return count;
  }

  private double activity(int row, int supportSize) {
    return Dense.dot(program.matrix[row], support, supportValues, supportSize);
  }

  /** Moves the basic variables along the tableau's current column. */
  void follow(double step) {
    for (int place = 0; place < program.rows(); place++) {
      values[tableau.basic[place]] += step * tableau.column[place];
    }
  }

  /** Returns by how much a variable is outside its bounds; at most 0 if it is inside. */
  double violation(int j) {
    double below = program.lower[j] - values[j];
    return below > 0 ? below : values[j] - program.upper[j];
  }

  /** Returns whether a non-basic variable has room to move in the direction of a sign. */
  boolean canMove(int j, double direction) {
    return direction > 0 ? values[j] < program.upper[j] : values[j] > program.lower[j];
  }

  /** Returns the bound that a variable meets when it moves in the direction of a sign. */
  double boundAhead(int j, double direction) {
    return direction > 0 ? program.upper[j] : program.lower[j];
  }

  /** Returns whether moving a variable off its bound lowers the cost. */
  boolean improves(int j, double tolerance) {
    return Math.abs(reducedCosts[j]) > tolerance && canMove(j, -reducedCosts[j]);
  }

  /**
   * Returns the size below which a tableau entry is rounding noise, and no pivot. It grows with the
   * terms that cancel in the entry, which are large where tight rows are nearly equal.
   *
   * @param byPosition the part of the tableau's row or column that lies in the basis
   */
  double noiseLevel(double[] byPosition) {
    double length = Math.sqrt(Dense.dot(byPosition, byPosition, basis.size));
    return Math.max(SMALLEST_PIVOT, RELATIVE_NOISE * length);
  }

  double squaredRowLength() {
    return Dense.dot(tableau.rowByPosition, tableau.rowByPosition, basis.size);
  }

  /**
   * Returns whether the tableau's row and column agree on the pivot. If not, the inverse has
   * drifted and is computed afresh.
   */
  boolean confirms(int place, int entering) {
    double pivot = tableau.column[place];
    double difference = Math.abs(pivot - tableau.row[entering]);
    if (difference <= PIVOT_DISAGREEMENT * Math.abs(pivot)) {
      return true;
    }
    if (basis.updates == 0) {
      if (difference < Math.abs(pivot) / 2) {
        return true;
      }
      throw new SolverException("the basis is too ill-conditioned");
    }
    reinvert();
    return false;
  }

  /** Computes the inverse afresh and corrects the values; the reduced costs keep their shifts. */
  void reinvert() {
    basis.invert(program.matrix);
    refineValues();
  }

  /** Exchanges two variables, given the tableau's current row and column. Values stay. */
  void exchange(int place, int entering) {
    int leaving = tableau.basic[place];
    double pivot = tableau.column[place];
    double step = reducedCosts[entering] / tableau.row[entering];
    int columns = program.columns;
    Dense.addScaled(-step, tableau.row, reducedCosts, columns);
    for (int r = 0; r < basis.size; r++) {
      reducedCosts[columns + basis.rows[r]] -= step * tableau.rowByPosition[r];
      reducedCosts[basis.columns[r]] = 0;
    }
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = step;

    int spare = basis.size;
    int rowPosition = entering < columns ? spare : basis.positionOfRow(entering - columns);
    basis.border(tableau.column, tableau.rowByPosition, pivot);
    basis.columns[spare] = entering;
    basis.rows[spare] = leaving - columns;
    if (entering >= columns && leaving < columns) {
      basis.remove(spare, spare);
    }
    if (entering >= columns || leaving < columns) {
      basis.remove(leaving < columns ? place : spare, rowPosition);
    }
    isBasic[entering] = true;
    isBasic[leaving] = false;
    tableau.list(isBasic);
    if (careful || basis.updates >= UPDATES_BETWEEN_INVERSIONS + basis.size) {
      reinvert();
    }
  }
}
