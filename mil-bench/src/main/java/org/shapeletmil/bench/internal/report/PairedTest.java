package org.shapeletmil.bench.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.apache.commons.math3.stat.inference.WilcoxonSignedRankTest;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Two methods' figures on the sets that both have.
 *
 * @param first one method
 * @param second another method
 * @param meanDifference the first's mean minus the second's
 * @param wins the sets on which the first is better
 * @param ties the sets on which they agree to three decimals
 * @param losses the sets on which the second is better
 * @param p the two-sided p-value of the Wilcoxon signed-rank test, which leaves out the ties
 * @param pHolm that p-value after Holm's correction for the other tests of its family
 */
record PairedTest(
    Column first,
    Column second,
    double meanDifference,
    int wins,
    int ties,
    int losses,
    double p,
    double pHolm) {
  private static final double LEVEL = 0.05;

  /** Compares each column with the later ones that are wanted and share a set with it. */
  static List<PairedTest> family(List<Column> columns, BiPredicate<Column, Column> wanted) {
    List<PairedTest> tests = new ArrayList<>();
    for (int a = 0; a < columns.size(); a++) {
      Column first = columns.get(a);
      columns.stream()
          .skip(a + 1L)
          .filter(
              second ->
                  wanted.test(first, second)
                      && Column.commonSets(List.of(first, second)).length > 0)
          .forEach(second -> tests.add(of(first, second)));
    }
    double[] sorted = tests.stream().mapToDouble(PairedTest::p).sorted().toArray();
    return tests.stream().map(test -> test.corrected(sorted)).toList();
  }

  /** The k-th smallest of m p-values counts m - k + 1 times, and never less than a smaller one. */
  private PairedTest corrected(double[] sorted) {
    double most = 0;
    for (int k = 0; k < sorted.length && sorted[k] <= p; k++) {
      most = Math.max(most, (sorted.length - k) * sorted[k]);
    }
    return new PairedTest(first, second, meanDifference, wins, ties, losses, p, Math.min(1, most));
  }

  /** Says so if not even a win on every set would be significant after the correction. */
  static Optional<String> tooFewSets(List<PairedTest> family) {
    int sets = family.stream().mapToInt(PairedTest::sets).max().orElse(0);
    int needed = 1;
    while (family.size() * Math.scalb(2.0, -needed) > LEVEL) {
      needed++;
    }
    return sets >= needed || family.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Too few sets: with %s, no difference can be significant at the 5%% level; that takes at least %s."
                .formatted(sets, needed));
  }

  boolean isSignificant() {
    return pHolm <= LEVEL;
  }

  static PairedTest of(Column first, Column second) {
    int[] sets = Column.commonSets(List.of(first, second));
    double[] differences =
        Arrays.stream(sets)
            .mapToDouble(set -> first.merit(first.value(set)) - second.merit(second.value(set)))
            .filter(difference -> difference != 0)
            .toArray();
    int wins = (int) Arrays.stream(differences).filter(difference -> difference > 0).count();
    double p = Math.min(1, signedRankP(differences));
    return new PairedTest(
        first,
        second,
        first.on(sets).total().value() - second.on(sets).total().value(),
        wins,
        sets.length - differences.length,
        differences.length - wins,
        p,
        p);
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
