package org.shapeletmil.examples.stumps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.boost.LpBoost;

/** Says {@code sign} where a feature is above a threshold, and the opposite elsewhere. */
public record Stump(int feature, double threshold, int sign) {
  /** Returns its vote for a row. */
  public double vote(double[] row) {
    return row[feature] > threshold ? sign : -sign;
  }

  /** Boosts stumps on rows whose labels are 1 and -1. */
  public static LpBoost.Result<Stump> boost(double[][] rows, int[] labels, double nu) {
    List<Stump> all = new ArrayList<>();
    for (double[] row : rows) {
      for (int feature = 0; feature < row.length; feature++) {
        all.add(new Stump(feature, row[feature], 1));
        all.add(new Stump(feature, row[feature], -1));
      }
    }
    LpSolver solver = Plugins.load().lpSolvers().create(Spec.of("builtin"));
    return LpBoost.of(labels, nu, solver)
        .run(
            weights ->
                List.of(Collections.max(all, Comparator.comparing(one -> one.edge(rows, weights)))),
            stump -> Arrays.stream(rows).mapToDouble(stump::vote).toArray());
  }

  /** Each weight has the sign of its row's label. */
  private double edge(double[][] rows, double[] weights) {
    return IntStream.range(0, rows.length).mapToDouble(i -> weights[i] * vote(rows[i])).sum();
  }
}
