package org.shapeletmil.boost.internal.ridge;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.WeightedSum;

/** Ridge regression with a free bias, through the products of its rows. */
public final class Ridge {
  private final Design design;
  private final double[][] gram;

  /** Prepares fits at any penalty. */
  public Ridge(Design design, TrainingContext context) {
    this.design = design;
    gram = design.gram(context);
  }

  /** Returns the weighted sum over the design's responses. */
  public WeightedSum fit(double penalty) {
    Cholesky factor = new Cholesky(gram, penalty);
    return design.scaler.undo(
        design.targetMeans,
        design.combine(Arrays.stream(design.targets).map(factor::solve).toArray(double[][]::new)));
  }

  /**
   * Scores each row from a position on by the fit to all rows outside its group. No fit is
   * repeated: with M the matrix that turns targets into residuals, leaving out the rows g gives
   * them the residuals inv(M_gg) (M y)_g.
   */
  public HeldOutScores leaveGroupsOut(double penalty, int from) {
    Cholesky factor = new Cholesky(gram, penalty);
    double[][] inverse = factor.trailingInverse(from);
    double[] diagonal = new double[inverse.length];
    for (int k = 0; k < inverse.length; k++) {
      double[] row = inverse[k];
      for (int i = 0; i <= k; i++) {
        diagonal[i] += row[i] * row[i];
      }
    }
    double[][] duals = Arrays.stream(design.targets).map(factor::solve).toArray(double[][]::new);
    Map<Integer, List<Integer>> groups =
        IntStream.range(from, design.size)
            .boxed()
            .collect(Collectors.groupingBy(row -> design.labels.groups()[row]));
    double[][] outputs = new double[inverse.length][duals.length];
    int[] classes = design.labels.targets();
    for (List<Integer> group : groups.values()) {
      int[] rows = Ints.toArray(group);
      double[][] block = Algebra.triangle(rows.length);
      for (int a = 0; a < rows.length; a++) {
        for (int b = 0; b <= a; b++) {
          double entry =
              a == b ? diagonal[rows[a] - from] : product(inverse, rows[a] - from, rows[b] - from);
          block[a][b] =
              penalty * entry - design.roots[rows[a]] * design.roots[rows[b]] / design.size;
        }
      }
      Cholesky left = new Cholesky(block, SINGULAR);
      for (int c = 0; c < duals.length; c++) {
        double[] residuals = new double[rows.length];
        for (int a = 0; a < rows.length; a++) {
          residuals[a] = penalty * duals[c][rows[a]];
        }
        residuals = left.solve(residuals);
        for (int a = 0; a < rows.length; a++) {
          outputs[rows[a] - from][c] =
              Design.target(design.labels, rows[a], classes[c])
                  - residuals[a] / design.roots[rows[a]];
        }
      }
    }
    return HeldOutScores.ofOutputs(
        outputs, design.labels.subset(IntStream.range(from, design.size).toArray()));
  }

  /** Keeps the block of a group that holds every row solvable. */
  private static final double SINGULAR = 1e-9;

  private static double product(double[][] inverse, int later, int earlier) {
    double sum = 0;
    for (int k = later; k < inverse.length; k++) {
      sum += inverse[k][later] * inverse[k][earlier];
    }
    return sum;
  }
}
