package org.shapeletmil.boost.internal.weak;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * A DC step under |alpha|_1 &le; 1, as a linear program with lazy rows.
 *
 * <p>The variables are the positive and negative parts of alpha and one excess mu for each group of
 * negative bags. A bag's maximum is written as the response of its first maximiser, the anchor,
 * plus an excess, so only further maximisers need rows: (k_x - k_anchor) . alpha &le; mu. Those
 * differences also keep their precision where all kernel rows are nearly equal. With many bags, a
 * group shares one excess and each row sums over the group, which bounds the program's size.
 */
final class SparseStep implements ConvexStep {
  private static final int MOST_GROUPS = 32;

  /** An LP's rounding of a zero coefficient. */
  private static final double ZERO = 1e-9;

  private final WeightedBags negatives;
  private final MatchedRows matchedRows;
  private final LpSolver.Session session;
  private final int candidates;
  private final List<Group> groups = new ArrayList<>();
  private final List<LinearProgram.Row> rows = new ArrayList<>();
  private final double[] anchorSum;
  private final double[] lower;
  private final double[] upper;

  /** The unit of the objective and of mu, taken from the first objective; 0 until then. */
  private double unit;

  SparseStep(Responses responses, WeightedBags negatives, LpSolver solver) {
    this.negatives = negatives;
    matchedRows = new MatchedRows(responses, negatives);
    candidates = responses.candidates();
    anchorSum = new double[candidates];
    lower = new double[2 * candidates + Math.min(MOST_GROUPS, negatives.size())];
    upper = new double[lower.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Arrays.fill(upper, 0, 2 * candidates, 1);
    double[] norm = new double[lower.length];
    Arrays.fill(norm, 0, 2 * candidates, 1);
    rows.add(new LinearProgram.Row(norm, Double.NEGATIVE_INFINITY, 1));
    session = solver.session();
  }

  /**
   * The negative bags {@code from} up to {@code to}.
   *
   * @param anchor the weighted sum of their anchors' rows
   * @param seen the choices of one instance a bag that the program already covers
   */
  private record Group(
      int from, int to, double weight, double[] anchor, Set<ImmutableIntArray> seen) {
    boolean see(int[] instances) {
      return seen.add(ImmutableIntArray.copyOf(Arrays.copyOfRange(instances, from, to)));
    }
  }

  @Override
  public boolean include(int[] maximisers) {
    if (unit == 0) {
      anchorAt(maximisers);
      return true;
    }
    int before = rows.size();
    for (int g = 0; g < groups.size(); g++) {
      if (groups.get(g).see(maximisers)) {
        rows.add(cut(g, maximisers));
      }
    }
    return rows.size() > before;
  }

  private void anchorAt(int[] instances) {
    int count = lower.length - 2 * candidates;
    for (int g = 0; g < count; g++) {
      int from = g * negatives.size() / count;
      int to = (g + 1) * negatives.size() / count;
      double weight = Arrays.stream(negatives.weights(), from, to).sum();
      Group group =
          new Group(from, to, weight, matchedRows.sum(instances, from, to), new HashSet<>());
      group.see(instances);
      groups.add(group);
      Algebra.addScaled(anchorSum, 1, group.anchor());
    }
  }

  private LinearProgram.Row cut(int g, int[] instances) {
    Group group = groups.get(g);
    double[] sum = matchedRows.sum(instances, group.from(), group.to());
    double[] coefficients = split(sum, group.anchor(), unit * group.weight());
    coefficients[2 * candidates + g] = -1;
    return new LinearProgram.Row(coefficients, Double.NEGATIVE_INFINITY, 0);
  }

  /** Returns the coefficients of (plus - minus) . alpha / divisor. */
  private double[] split(double[] plus, double[] minus, double divisor) {
    double[] coefficients = new double[lower.length];
    double factor = 1 / divisor;
    for (int z = 0; z < candidates; z++) {
      coefficients[z] = (plus[z] - minus[z]) * factor;
      coefficients[candidates + z] = -coefficients[z];
    }
    return coefficients;
  }

  @Override
  public Optional<Minimum> minimise(double[] target) {
    if (unit == 0) {
      unit = Vectors.largest(split(anchorSum, target, 1));
      if (unit < Float.MIN_NORMAL) {
        return Optional.empty();
      }
    }
    double[] objective = split(anchorSum, target, unit);
    for (int g = 0; g < groups.size(); g++) {
      objective[2 * candidates + g] = groups.get(g).weight();
    }
    double[] values =
        session.solve(new LinearProgram(objective, lower, upper, rows, "dc")).values();
    double[] alpha = new double[candidates];
    double norm = 0;
    for (int z = 0; z < candidates; z++) {
      alpha[z] = values[z] - values[candidates + z];
      norm += Math.abs(alpha[z]);
    }
    for (int z = 0; norm > 1 && z < candidates; z++) {
      alpha[z] /= norm;
    }
    double value = unit * Algebra.dot(objective, values);
    return Vectors.combination(alpha, ZERO).map(found -> new Minimum(found, value));
  }

  @Override
  public void close() {
    session.close();
  }
}
