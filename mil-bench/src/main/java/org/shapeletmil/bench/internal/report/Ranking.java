package org.shapeletmil.bench.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Mean ranks by accuracy over the sets that all methods have (Demšar 2006). The best has rank 1.
 *
 * @param sets the number of those sets
 * @param entries the methods, best first; empty if there is nothing to rank
 */
record Ranking(int sets, List<Entry> entries) {
  record Entry(Column column, double meanRank, double meanAccuracy) {}

  static Ranking of(List<Column> all) {
    List<Column> columns = all.stream().filter(column -> !Double.isNaN(column.mean())).toList();
    int[] sets = columns.size() < 2 ? new int[0] : Column.commonSets(columns);
    if (sets.length == 0) {
      return new Ranking(0, List.of());
    }
    double[] sums = new double[columns.size()];
    for (int set : sets) {
      double[] negated =
          columns.stream()
              .mapToDouble(column -> -PairedTest.thousandths(column.values()[set]))
              .toArray();
      double[] ranks = new NaturalRanking().rank(negated);
      Arrays.setAll(sums, c -> sums[c] + ranks[c]);
    }
    return new Ranking(
        sets.length,
        IntStream.range(0, sums.length)
            .mapToObj(
                c -> new Entry(columns.get(c), sums[c] / sets.length, columns.get(c).mean(sets)))
            .sorted(Comparator.comparingDouble(Entry::meanRank))
            .toList());
  }
}
