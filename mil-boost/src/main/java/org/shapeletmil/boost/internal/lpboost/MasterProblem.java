package org.shapeletmil.boost.internal.lpboost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;

/**
 * The dual of soft-margin maximisation over the hypotheses found so far (Suehiro et al. 2020,
 * equation 6): minimise gamma over distributions d under which no hypothesis has a larger edge.
 */
final class MasterProblem implements AutoCloseable {
  /** Edges, margins and weights below this are rounding noise. */
  static final double ZERO = 1e-9;

  /** A hypothesis must beat gamma by this share of its edge to be worth a round. */
  private static final double GAIN = 1e-3;

  /** A hypothesis is dropped after this many solves in a row that raised gamma without it. */
  private static final int IDLE_SOLVES = 8;

  private final BinaryProblem problem;
  private final LpSolver.Session session;
  private final int size;
  private final double[] objective;
  private final double[] lower;
  private final double[] upper;
  private final List<LinearProgram.Row> equalities = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private double[] distribution;
  private Ensemble ensemble =
      new Ensemble(List.of(), new double[0], 0, 0, Double.NEGATIVE_INFINITY);

  private static final class Column {
    final Hypothesis hypothesis;
    final double centre;
    final LinearProgram.Row row;
    int idle;

    Column(Hypothesis hypothesis, double centre, LinearProgram.Row row) {
      this.hypothesis = hypothesis;
      this.centre = centre;
      this.row = row;
    }
  }

  MasterProblem(BinaryProblem problem, LpSolver solver) {
    this.problem = problem;
    size = problem.rows().length;
    objective = new double[size + 1];
    objective[size] = 1;
    lower = new double[size + 1];
    lower[size] = problem.signed() ? 0 : Double.NEGATIVE_INFINITY;
    upper = Arrays.copyOf(problem.caps(), size + 1);
    upper[size] = Double.POSITIVE_INFINITY;
    equalities.add(new LinearProgram.Row(coefficients(k -> 1, 0), 1, 1));
    if (problem.signed()) {
      equalities.add(new LinearProgram.Row(coefficients(problem::label, 0), 0, 0));
    }
    distribution = evenDistribution();
    session = solver.session();
  }

  /** Returns d in proportion to the caps; with a bias, half of it on each side. */
  private double[] evenDistribution() {
    double[] sides = new double[2];
    IntUnaryOperator side = k -> problem.signed() && problem.label(k) > 0 ? 1 : 0;
    for (int k = 0; k < size; k++) {
      sides[side.applyAsInt(k)] += upper[k] * equalities.size();
    }
    return coefficients(k -> upper[k] / sides[side.applyAsInt(k)], 0);
  }

  /** Returns y_i d_i for every bag of the tables; 0 for those outside the problem. */
  double[] signedWeights() {
    double[] weights = new double[problem.labels().classOf().length];
    for (int k = 0; k < size; k++) {
      weights[problem.rows()[k]] =
          distribution[k] > ZERO / size ? problem.label(k) * distribution[k] : 0;
    }
    return weights;
  }

  /**
   * Returns whether a hypothesis with this edge would improve the margin. The first always does.
   */
  boolean isViolatedBy(double edge) {
    return edge - ensemble.softMargin() > Math.max(ZERO, GAIN * Math.abs(edge));
  }

  /** Adds hypotheses and solves again. */
  void add(List<Hypothesis> hypotheses) {
    for (Hypothesis hypothesis : hypotheses) {
      double[] responses = hypothesis.responses();
      // The bias absorbs any shift, and centred rows are far better conditioned.
      double centre =
          problem.signed()
              ? Arrays.stream(problem.rows()).mapToDouble(bag -> responses[bag]).sum() / size
              : 0;
      double[] row =
          coefficients(
              k -> problem.label(k) * hypothesis.factor() * (responses[problem.rows()[k]] - centre),
              -1);
      columns.add(
          new Column(hypothesis, centre, new LinearProgram.Row(row, Double.NEGATIVE_INFINITY, 0)));
    }
    List<LinearProgram.Row> rows = new ArrayList<>(equalities);
    columns.forEach(column -> rows.add(column.row));
    accept(session.solve(new LinearProgram(objective, lower, upper, rows)));
  }

  /** Reads the primal solution off the duals: rho, minus the bias, and minus each weight. */
  private void accept(LpSolution solution) {
    distribution = solution.values();
    double gamma = distribution[size];
    boolean rose = gamma > Math.max(0, ensemble.softMargin()) + ZERO;
    double bias = problem.signed() ? -solution.duals()[1] : 0;
    List<Hypothesis> weighted = new ArrayList<>();
    double[] weights = new double[columns.size()];
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      double weight = -solution.duals()[equalities.size() + j];
      if (weight > ZERO) {
        weights[weighted.size()] = weight;
        weighted.add(column.hypothesis);
        bias -= weight * column.hypothesis.factor() * column.centre;
        column.idle = 0;
      } else if (rose) {
        column.idle++;
      }
    }
    columns.removeIf(column -> column.idle >= IDLE_SOLVES);
    ensemble =
        new Ensemble(
            weighted, Arrays.copyOf(weights, weighted.size()), bias, solution.duals()[0], gamma);
  }

  Ensemble ensemble() {
    return ensemble;
  }

  /** Goes back to an earlier solution, after which nothing more may be added. */
  void restore(Ensemble earlier) {
    ensemble = earlier;
  }

  List<Hypothesis> hypotheses() {
    return columns.stream().map(column -> column.hypothesis).toList();
  }

  private double[] coefficients(IntToDoubleFunction ofBag, double ofGamma) {
    double[] coefficients = new double[size + 1];
    for (int k = 0; k < size; k++) {
      coefficients[k] = ofBag.applyAsDouble(k);
    }
    coefficients[size] = ofGamma;
    return coefficients;
  }

  @Override
  public void close() {
    session.close();
  }
}
