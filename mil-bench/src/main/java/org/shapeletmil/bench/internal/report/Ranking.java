package org.shapeletmil.bench.internal.report;

import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Mean ranks over data sets, with their tests (Demšar 2006; Benavoli et al. 2016). The best has
 * rank 1.
 *
 * @param sets the number of sets
 * @param entries the methods, best first; empty if there is nothing to rank
 * @param friedman whether the ranks differ at all, from three methods on
 * @param tests every pair of methods, corrected as one family
 */
record Ranking(int sets, List<Entry> entries, Optional<Friedman> friedman, List<PairedTest> tests) {
  /** A method, on the ranked sets alone. */
  record Entry(Column column, double meanRank) {}

  /** Friedman's statistic, corrected for ties, and its p-value by the chi-squared distribution. */
  record Friedman(double statistic, double p) {}

  /** Ranks on every set that any column has. One that has no figure there comes last. */
  static Ranking of(List<Column> all) {
    int[] sets =
        IntStream.range(0, all.isEmpty() ? 0 : all.get(0).cells().size())
            .filter(set -> all.stream().anyMatch(column -> column.has(set)))
            .toArray();
    if (all.size() < 2 || sets.length == 0) {
      return new Ranking(0, List.of(), Optional.empty(), List.of());
    }
    List<Column> columns = all.stream().map(column -> column.on(sets)).toList();
    double[][] ranks =
        IntStream.range(0, sets.length)
            .mapToObj(set -> ranks(columns, set))
            .toArray(double[][]::new);
    double[] means = new double[columns.size()];
    Arrays.setAll(means, c -> Arrays.stream(ranks).mapToDouble(row -> row[c]).sum() / sets.length);
    return new Ranking(
        sets.length,
        IntStream.range(0, means.length)
            .mapToObj(c -> new Entry(columns.get(c), means[c]))
            .sorted(Comparator.comparingDouble(Entry::meanRank))
            .toList(),
        means.length < 3 ? Optional.empty() : Optional.of(friedman(ranks, means)),
        PairedTest.family(columns, (first, second) -> true));
  }

  /** Ranks on the sets that all columns have, leaving out columns without any figure. */
  static Ranking onCommonSets(List<Column> all) {
    List<Column> columns = all.stream().filter(column -> !Double.isNaN(column.mean())).toList();
    return of(columns.stream().map(column -> column.on(Column.commonSets(columns))).toList());
  }

  private static double[] ranks(List<Column> columns, int set) {
    return new NaturalRanking()
        .rank(
            columns.stream()
                .mapToDouble(
                    column -> column.has(set) ? -column.merit(column.value(set)) : Double.MAX_VALUE)
                .toArray());
  }

  /** The spread of the mean ranks, over that of all ranks; ties lessen the latter. */
  private static Friedman friedman(double[][] ranks, double[] means) {
    double middle = (means.length + 1) / 2.0;
    double between =
        Arrays.stream(means).map(mean -> Math.pow(ranks.length * (mean - middle), 2)).sum();
    double all =
        Arrays.stream(ranks)
            .flatMapToDouble(Arrays::stream)
            .map(rank -> Math.pow(rank - middle, 2))
            .sum();
    double statistic = all == 0 ? 0 : (means.length - 1) * between / all;
    return new Friedman(
        statistic, Gamma.regularizedGammaQ((means.length - 1) / 2.0, statistic / 2));
  }

  Optional<Double> meanRank(Column method) {
    return entries.stream()
        .filter(
            entry ->
                entry.column().ours() == method.ours()
                    && entry.column().name().equals(method.name()))
        .map(Entry::meanRank)
        .findFirst();
  }

  /**
   * Returns the longest runs of neighbouring entries within which no pair differs significantly.
   */
  List<Range<Integer>> cliques() {
    List<Range<Integer>> cliques = new ArrayList<>();
    for (int first = 0, reached = 0; first < entries.size(); first++) {
      int last = first;
      while (last + 1 < entries.size() && isClique(entries.subList(first, last + 2))) {
        last++;
      }
      if (last > Math.max(first, reached)) {
        cliques.add(Range.closed(first, last));
        reached = last;
      }
    }
    return cliques;
  }

  private boolean isClique(List<Entry> some) {
    List<Column> columns = Lists.transform(some, Entry::column);
    // A pair that shares no set has no test, and so is not known to be alike.
    return tests.stream()
            .filter(
                test ->
                    !test.isSignificant()
                        && columns.contains(test.first())
                        && columns.contains(test.second()))
            .count()
        == some.size() * (some.size() - 1L) / 2;
  }
}
