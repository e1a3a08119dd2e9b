package org.shapeletmil.boost;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * The dual of soft-margin maximisation over the hypotheses found so far (Suehiro et al. 2020,
 * equation 6): minimise gamma over distributions d under which no hypothesis has a larger edge.
 *
 * @param <H> the type of hypothesis
 */
final class MasterProblem<H> implements AutoCloseable {
  /** Edges, margins and weights below this are rounding noise. */
  private static final double ZERO = 1e-9;

  /** A hypothesis must beat gamma by this share of its edge to be worth a round. */
  private static final double GAIN = 1e-3;

  /** A hypothesis is dropped after this many solves in a row that raised gamma without it. */
  private static final int IDLE_SOLVES = 8;

  private final SoftMargin problem;
  private final LpSolver.Session session;
  private final int[] rows;
  private final int size;
  private final double[] objective;
  private final double[] lower;
  private final double[] upper;
  private final List<LinearProgram.Row> equalities = new ArrayList<>();
  private final List<Column<H>> columns = new ArrayList<>();
  private double[] distribution;
  private Sum<H> sum = new Sum<>(List.of(), List.of(), 0, 0, Double.NEGATIVE_INFINITY);

  /** A hypothesis, its output for every sample, and its edge when it was found. */
  record Offer<H>(H hypothesis, double[] outputs, double edge) {
    static <H> Offer<H> of(H hypothesis, double[] outputs, double[] signedWeights) {
      checkArgument(
          outputs.length == signedWeights.length,
          "a hypothesis has %s outputs for %s samples",
          outputs.length,
          signedWeights.length);
      double edge = Algebra.dot(outputs, signedWeights);
      checkArgument(Double.isFinite(edge), "a hypothesis has an output that is not finite");
      return new Offer<>(hypothesis, outputs.clone(), edge);
    }
  }

  /** The primal solution. */
  private record Sum<H>(
      List<H> hypotheses, List<Double> weights, double bias, double rho, double gamma) {}

  private static final class Column<H> {
    final Offer<H> offer;
    final double centre;
    final LinearProgram.Row row;
    int idle;

    Column(Offer<H> offer, double centre, LinearProgram.Row row) {
      this.offer = offer;
      this.centre = centre;
      this.row = row;
    }
  }

  MasterProblem(SoftMargin problem, LpSolver solver) {
    this.problem = problem;
    rows = problem.rows();
    size = rows.length;
    objective = new double[size + 1];
    objective[size] = 1;
    lower = new double[size + 1];
    lower[size] = problem.biased() ? 0 : Double.NEGATIVE_INFINITY;
    upper = Arrays.copyOf(problem.caps(), size + 1);
    upper[size] = Double.POSITIVE_INFINITY;
    equalities.add(new LinearProgram.Row(coefficients(k -> 1, 0), 1, 1));
    if (problem.biased()) {
      equalities.add(new LinearProgram.Row(coefficients(this::label, 0), 0, 0));
    }
    distribution = evenDistribution();
    session = solver.session();
  }

  private double label(int k) {
    return problem.labels()[rows[k]];
  }

  /** Returns d in proportion to the caps; with a bias, half of it on each side. */
  private double[] evenDistribution() {
    double[] sides = new double[2];
    IntUnaryOperator side = k -> problem.biased() && label(k) > 0 ? 1 : 0;
    for (int k = 0; k < size; k++) {
      sides[side.applyAsInt(k)] += upper[k] * equalities.size();
    }
    return coefficients(k -> upper[k] / sides[side.applyAsInt(k)], 0);
  }

  /** Returns y_i d_i for every sample. */
  double[] signedWeights() {
    double[] weights = new double[problem.labels().length];
    for (int k = 0; k < size; k++) {
      weights[rows[k]] = distribution[k] > ZERO / size ? label(k) * distribution[k] : 0;
    }
    return weights;
  }

  /** Returns whether a hypothesis would improve the margin. The first always does. */
  boolean isViolatedBy(Offer<H> offer) {
    return offer.edge() - sum.gamma() > Math.max(ZERO, GAIN * Math.abs(offer.edge()));
  }

  /**
   * Adds hypotheses and solves again. If more than {@code most} would get a weight, it keeps the
   * earlier solution and returns false, after which nothing more may be added.
   */
  boolean add(List<Offer<H>> offers, int most) {
    for (Offer<H> offer : offers) {
      double[] outputs = offer.outputs();
      // The bias absorbs any shift, and centred rows are far better conditioned.
      double centre =
          problem.biased() ? Arrays.stream(rows).mapToDouble(i -> outputs[i]).sum() / size : 0;
      double[] row = coefficients(k -> label(k) * (outputs[rows[k]] - centre), -1);
      columns.add(
          new Column<>(offer, centre, new LinearProgram.Row(row, Double.NEGATIVE_INFINITY, 0)));
    }
    List<LinearProgram.Row> all = new ArrayList<>(equalities);
    columns.forEach(column -> all.add(column.row));
    Sum<H> solved = read(session.solve(new LinearProgram(objective, lower, upper, all, "master")));
    boolean fits = solved.hypotheses().size() <= most;
    sum = fits ? solved : sum;
    return fits;
  }

  /** Reads the primal solution off the duals: rho, minus the bias, and minus each weight. */
  private Sum<H> read(LpSolution solution) {
    distribution = solution.values();
    double gamma = distribution[size];
    boolean rose = gamma > Math.max(0, sum.gamma()) + ZERO;
    double bias = problem.biased() ? -solution.duals()[1] : 0;
    List<H> weighted = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      Column<H> column = columns.get(j);
      double weight = -solution.duals()[equalities.size() + j];
      if (weight > ZERO) {
        weights.add(weight);
        weighted.add(column.offer.hypothesis());
        bias -= weight * column.centre;
        column.idle = 0;
      } else if (rose) {
        column.idle++;
      }
    }
    columns.removeIf(column -> column.idle >= IDLE_SOLVES);
    return new Sum<>(weighted, weights, bias, solution.duals()[0], gamma);
  }

  /** Returns how many hypotheses have a weight. */
  int weighted() {
    return sum.hypotheses().size();
  }

  double softMargin() {
    return sum.gamma();
  }

  boolean hasMargin() {
    return sum.gamma() > ZERO;
  }

  List<Offer<H>> offers() {
    return columns.stream().map(column -> column.offer).toList();
  }

  LpBoost.Result<H> result(List<Provenance.Round> curve, StopReason reason) {
    return new LpBoost.Result<>(
        sum.hypotheses(),
        sum.weights(),
        sum.bias(),
        sum.rho(),
        sum.gamma(),
        problem.nu(),
        curve,
        reason);
  }

  private double[] coefficients(IntToDoubleFunction ofSample, double ofGamma) {
    double[] coefficients = new double[size + 1];
    for (int k = 0; k < size; k++) {
      coefficients[k] = ofSample.applyAsDouble(k);
    }
    coefficients[size] = ofGamma;
    return coefficients;
  }

  @Override
  public void close() {
    session.close();
  }
}
