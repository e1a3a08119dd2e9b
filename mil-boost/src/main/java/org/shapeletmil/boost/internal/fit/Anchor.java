package org.shapeletmil.boost.internal.fit;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * Rows that are held in memory, few enough for the products of all pairs. Those give the exact
 * {@link LeastSquares} fit to these rows, its held-out scores, and a guide to the fit to more. The
 * rows are centred and scaled so that plain least squares on them is the weighted fit.
 */
public final class Anchor {
  /** Keeps the block of a group that holds every row solvable. */
  private static final double SINGULAR = 1e-9;

  /**
   * Other rows vary in directions that these do not span. Each further anchor's worth of them is
   * taken to add this much curvature in every direction.
   */
  private static final double UNSEEN = 0.1;

  private final Standardiser scaler;
  private final Targets targets;
  private final TrainingContext context;
  private final int size;

  /** The roots of the rows' weights, which average 1. */
  private final double[] roots;

  private final Supplier<double[][]> gram;
  final DenseBlock block;

  /** The centred and scaled targets, by output and then by row. */
  final double[][] aims;

  /** Prepares rows with a scaler that centres the same ones. */
  public Anchor(List<float[]> rows, Targets targets, Standardiser scaler, TrainingContext context) {
    this.scaler = scaler;
    this.targets = targets;
    this.context = context;
    size = rows.size();
    double meanWeight = meanWeight();
    roots = Arrays.stream(targets.weights()).map(w -> Math.sqrt(w / meanWeight)).toArray();
    block = scaler.block(IntStream.range(0, size).toArray(), rows, i -> roots[i]);
    gram = Suppliers.memoize(() -> block.gram(context));
    double[] means = targets.means();
    aims = new double[means.length][size];
    for (int c = 0; c < means.length; c++) {
      for (int i = 0; i < size; i++) {
        aims[c][i] = roots[i] * (targets.values()[i][c] - means[c]);
      }
    }
  }

  /** Returns what picked and standardised its responses. */
  public Standardiser scaler() {
    return scaler;
  }

  /** Returns its rows without the scaling that weighs them. */
  Blocks blocks() {
    Block plain =
        new Block() {
          @Override
          public int[] rows() {
            return block.rows();
          }

          @Override
          public double[][] times(double[][] vectors, TrainingContext context) {
            return unscaled(block.times(vectors, context));
          }

          @Override
          public void addTo(double[][] sums, double[][] factors, TrainingContext context) {
            block.addTo(sums, unscaled(factors), context);
          }
        };
    return Blocks.of(List.of(plain), context);
  }

  private double[][] unscaled(double[][] byRow) {
    return Arrays.stream(byRow)
        .map(own -> MathArrays.ebeDivide(own, roots))
        .toArray(double[][]::new);
  }

  double meanWeight() {
    return targets.totalWeight() / size;
  }

  /** Returns the fit to the standardised responses A of these rows: A' inv(AA' + penalty I) y. */
  public Linear fit(double penalty) {
    Cholesky factor = new Cholesky(gram.get(), penalty);
    return new Linear(targets.means(), combine(solve(factor, aims)), new double[block.width()]);
  }

  /**
   * Returns a multiple of inv(A'A + m I), by Woodbury's identity. The penalty m makes A'A + m I a
   * small copy of the curvature of rows with this weight in all.
   */
  UnaryOperator<double[][]> preconditioner(double penalty, double totalWeight) {
    double times = Math.max(1, totalWeight / targets.totalWeight());
    Cholesky factor = new Cholesky(gram.get(), (penalty + UNSEEN * (times - 1)) / times);
    return vectors -> {
      double[][] spanned = combine(solve(factor, block.times(vectors, context)));
      Arrays.setAll(spanned, c -> MathArrays.ebeSubtract(vectors[c], spanned[c]));
      return spanned;
    };
  }

  /** Returns, for each list of factors, the sum of the rows times those. */
  double[][] combine(double[][] factors) {
    double[][] sums = new double[factors.length][block.width()];
    block.addTo(sums, factors, context);
    return sums;
  }

  private double[][] solve(Cholesky factor, double[][] sides) {
    return context
        .workers()
        .map(sides.length, c -> factor.solve(sides[c]))
        .toArray(double[][]::new);
  }

  /**
   * Scores each row from a position on by the fit to all rows outside its group, by row and then by
   * output. No fit is repeated: with M the matrix that turns targets into residuals, leaving out
   * the rows g gives them the residuals inv(M_gg) (M y)_g.
   */
  public double[][] leaveGroupsOut(double penalty, int from) {
    Cholesky factor = new Cholesky(gram.get(), penalty);
    double[][] inverse = factor.trailingInverse(from);
    double[] diagonal = new double[inverse.length];
    for (int k = 0; k < inverse.length; k++) {
      double[] row = inverse[k];
      for (int i = 0; i <= k; i++) {
        diagonal[i] += row[i] * row[i];
      }
    }
    double[][] duals = Arrays.stream(aims).map(factor::solve).toArray(double[][]::new);
    Map<Integer, List<Integer>> groups =
        IntStream.range(from, size)
            .boxed()
            .collect(Collectors.groupingBy(row -> targets.groups()[row]));
    double[][] scores = new double[inverse.length][duals.length];
    for (List<Integer> group : groups.values()) {
      int[] rows = Ints.toArray(group);
      double[][] within = Algebra.triangle(rows.length);
      for (int a = 0; a < rows.length; a++) {
        for (int b = 0; b <= a; b++) {
          double entry =
              a == b ? diagonal[rows[a] - from] : product(inverse, rows[a] - from, rows[b] - from);
          within[a][b] = penalty * entry - roots[rows[a]] * roots[rows[b]] / size;
        }
      }
      Cholesky left = new Cholesky(within, SINGULAR);
      for (int c = 0; c < duals.length; c++) {
        double[] residuals = new double[rows.length];
        for (int a = 0; a < rows.length; a++) {
          residuals[a] = penalty * duals[c][rows[a]];
        }
        residuals = left.solve(residuals);
        for (int a = 0; a < rows.length; a++) {
          scores[rows[a] - from][c] = targets.values()[rows[a]][c] - residuals[a] / roots[rows[a]];
        }
      }
    }
    return scores;
  }

  private static double product(double[][] inverse, int later, int earlier) {
    double sum = 0;
    for (int k = later; k < inverse.length; k++) {
      sum += inverse[k][later] * inverse[k][earlier];
    }
    return sum;
  }
}
