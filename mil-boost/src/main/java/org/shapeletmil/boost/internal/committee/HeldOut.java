package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The scores of rows that their scorers have not seen.
 *
 * @param among those rows and the ones that the scorers were fitted to
 * @param positions which of them were scored
 * @param scores by scored row and then by output
 * @param singly whether each scorer lacked only its row's group, not its whole fold
 */
record HeldOut(Held among, int[] positions, double[][] scores, boolean singly) {
  static final double[][] NO_SCORES = {};

  /** Scores the rows of each fold in turn, unless the scorer gives none. */
  static HeldOut of(Held rows, boolean singly, IntFunction<double[][]> scorer) {
    List<double[][]> byFold = rows.run().context().workers().map(Run.FOLDS, scorer);
    return new HeldOut(
        rows,
        IntStream.range(0, Run.FOLDS)
            .filter(fold -> byFold.get(fold).length > 0)
            .flatMap(fold -> Arrays.stream(rows.inside(fold)))
            .toArray(),
        byFold.stream().flatMap(Arrays::stream).toArray(double[][]::new),
        singly);
  }

  /**
   * Scores each row by a ridge regression that has not seen it, over features that have not seen it
   * either. Leaving a row out of the regression alone would flatter whatever was selected for
   * fitting it.
   *
   * @param plain the rows' {@linkplain Held#scaler scaler}
   * @param variances by fold, those of the features
   * @param penalties several, if there is one output: each then gives a row a score of its own
   */
  static HeldOut byRidge(
      Held rows, Standardiser plain, IntFunction<double[]> variances, double... penalties) {
    IntFunction<double[][]> scorer =
        fold -> {
          Standardiser blind = plain.weighted(variances.apply(fold));
          int[] seen = rows.outside(fold);
          Held ordered = rows.subset(Ints.concat(seen, rows.inside(fold)));
          if (blind.columns().length == 0 || seen.length == rows.size()) {
            return NO_SCORES;
          }
          Anchor anchor = ordered.anchor(blind);
          List<double[][]> each =
              Arrays.stream(penalties)
                  .mapToObj(one -> anchor.leaveGroupsOut(one, seen.length))
                  .toList();
          return IntStream.range(0, rows.size() - seen.length)
              .mapToObj(
                  i -> each.stream().flatMapToDouble(scores -> Arrays.stream(scores[i])).toArray())
              .toArray(double[][]::new);
        };
    return of(rows, true, scorer);
  }

  /** Returns the table of the scored rows. */
  LabelTable labels() {
    return among.subset(positions).labels();
  }

  /** Returns one output's scores. */
  double[] column(int output) {
    return Arrays.stream(scores).mapToDouble(row -> row[output]).toArray();
  }

  /** Returns the same rows with one output alone. */
  HeldOut only(int output) {
    double[][] kept =
        Arrays.stream(scores).map(row -> new double[] {row[output]}).toArray(double[][]::new);
    return new HeldOut(among, positions, kept, singly);
  }

  double relativeError() {
    return labels().outputs().relativeError(scores);
  }
}
