package org.shapeletmil.bench.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.inference.WilcoxonSignedRankTest;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Two methods' accuracies on the sets that both have.
 *
 * @param first one of our configurations
 * @param second another method
 * @param meanDifference the first's mean minus the second's
 * @param wins the sets on which the first is better
 * @param ties the sets on which they agree to three decimals
 * @param losses the sets on which the second is better
 * @param p the two-sided p-value of the Wilcoxon signed-rank test, which leaves out the ties
 */
record PairedTest(
    Column first, Column second, double meanDifference, int wins, int ties, int losses, double p) {
  /** Compares each of our configurations with every later column that shares a set with it. */
  static List<PairedTest> ofAll(List<Column> columns) {
    List<PairedTest> tests = new ArrayList<>();
    for (int a = 0; a < columns.size() && columns.get(a).ours(); a++) {
      for (Column other : columns.subList(a + 1, columns.size())) {
        if (Column.commonSets(List.of(columns.get(a), other)).length > 0) {
          tests.add(of(columns.get(a), other));
        }
      }
    }
    return tests;
  }

  static PairedTest of(Column first, Column second) {
    int[] sets = Column.commonSets(List.of(first, second));
    double[] differences =
        Arrays.stream(sets)
            .mapToDouble(
                set -> thousandths(first.values()[set]) - thousandths(second.values()[set]))
            .filter(difference -> difference != 0)
            .toArray();
    int wins = (int) Arrays.stream(differences).filter(difference -> difference > 0).count();
    return new PairedTest(
        first,
        second,
        first.mean(sets) - second.mean(sets),
        wins,
        sets.length - differences.length,
        differences.length - wins,
        Math.min(1, signedRankP(differences)));
  }

  /** Rounds to the precision of the paper's tables, so that 148/150 ties with 0.987. */
  static double thousandths(double accuracy) {
    return Math.rint(accuracy * 1000);
  }

  int sets() {
    return wins + ties + losses;
  }

  /**
   * The exact probability of so large a rank sum under random signs. The library's exact test
   * visits all 2^n patterns and ignores tied ranks, so the distribution is built here, in half
   * ranks.
   */
  private static double signedRankP(double[] differences) {
    int n = differences.length;
    if (n == 0) {
      return 1;
    }
    double statistic = new WilcoxonSignedRankTest().wilcoxonSignedRank(differences, new double[n]);
    double[] chance = new double[n * (n + 1) + 1];
    chance[0] = 1;
    for (double rank :
        new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray())) {
      int step = (int) (2 * rank);
      for (int sum = chance.length - 1; sum >= 0; sum--) {
        chance[sum] = (chance[sum] + (sum < step ? 0 : chance[sum - step])) / 2;
      }
    }
    return 2 * Arrays.stream(chance, (int) (2 * statistic), chance.length).sum();
  }
}
