package org.shapeletmil.bench.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Range;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.bench.internal.run.Measurement;

class StatisticsTest {
  @Test
  void fiveWinsOfFiveHaveTheExactProbabilityOfOneInSixteen() {
    PairedTest test =
        PairedTest.of(
            column("a", 0.9, 0.8, 0.7, 0.6, 0.5, 148.0 / 150, Double.NaN),
            column("b", 0.89, 0.78, 0.67, 0.56, 0.45, 0.987, 0.5));

    assertThat(List.of(test.wins(), test.ties(), test.losses())).containsExactly(5, 1, 0);
    assertThat(test.p()).isEqualTo(2.0 / 32);
  }

  @Test
  void equalMethodsDoNotDiffer() {
    assertThat(PairedTest.of(column("a", 0.5, 0.6), column("b", 0.5, 0.6)).p()).isEqualTo(1);
    assertThat(PairedTest.of(column("a", 0.6, 0.5), column("b", 0.5, 0.6)).p()).isEqualTo(1);
  }

  @Test
  void theShippedTableGivesThePapersPValuesUpToOneTie() throws IOException {
    List<String> sets =
        Resources.readLines(
                Resources.getResource(Published.class, "paper-series-accuracy.csv"),
                StandardCharsets.UTF_8)
            .stream()
            .skip(3)
            .map(line -> line.substring(0, line.indexOf(',')))
            .toList();
    Published published = Published.shipped();
    Function<String, Column> column =
        method ->
            column(
                method,
                sets.stream()
                    .mapToDouble(set -> published.figure(Measurement.ACCURACY, method, set))
                    .toArray());

    assertThat(sets).hasSize(31);
    // The rank sums are 288.5 and 274.5. The paper's 0.1247 and 0.6219 are for 289 and 274.
    Column paper = column.apply("Suehiro (paper)");
    assertThat(PairedTest.of(paper, column.apply("ST (paper)")).p())
        .isCloseTo(0.127226, within(1e-6));
    assertThat(PairedTest.of(paper, column.apply("LTS (paper)")).p())
        .isCloseTo(0.611677, within(1e-6));
  }

  @Test
  void ranksShareTiesAndUseOnlyTheSetsThatAllHave() {
    Ranking ranking =
        Ranking.onCommonSets(
            List.of(
                column("a", 0.5, 0.7, 1),
                column("b", 0.9, 0.7, Double.NaN),
                column("c", 0.6, 0.1, 0)));

    assertThat(ranking.sets()).isEqualTo(2);
    assertThat(ranking.entries())
        .extracting(entry -> entry.column().name())
        .containsExactly("b", "a", "c");
    assertThat(ranking.entries())
        .extracting(Ranking.Entry::meanRank)
        .containsExactly(1.25, 2.25, 2.5);
  }

  @Test
  void aColumnThatLacksASetRanksLastThere() {
    Ranking ranking =
        Ranking.of(
            List.of(
                column("a", 0.9, Double.NaN, Double.NaN, Double.NaN),
                column("b", 0.8, 0, 0.1, Double.NaN)));
    assertThat(ranking.sets()).isEqualTo(3);
    assertThat(ranking.entries())
        .extracting(Ranking.Entry::meanRank)
        .containsExactly(4.0 / 3, 5.0 / 3);
    assertThat(Ranking.of(List.of(column("a", 0.9), column("b", Double.NaN))).cliques()).isEmpty();
  }

  /**
   * The references are from SciPy 1.18: friedmanchisquare, and wilcoxon over all permutations. The
   * corrected values follow from those by Holm's rule.
   */
  @Test
  void testsAgreeWithSciPyWhereRanksTie() {
    Ranking ranking =
        Ranking.of(
            List.of(
                column("a", 1, 1, 0.86, 0.833, 0.714, 1, 0.95, 0.9, 0.929, 1, 0.829, 1),
                column(
                    "b", 0.973, 0.964, 0.81, 0.796, 0.724, 0.988, 0.65, 0.9, 0.851, 1, 0.674,
                    0.978),
                column("c", 0.993, 0.964, 0.84, 0.87, 0.771, 0.998, 0.9, 0.9, 0.908, 1, 0.8, 0.999),
                column(
                    "d", 0.993, 1, 0.9, 0.852, 0.686, 0.983, 0.85, 1, 0.887, 0.99, 0.777, 0.998)));

    assertThat(ranking.friedman().orElseThrow().statistic())
        .isCloseTo(13.34862385321101, within(1e-12));
    assertThat(ranking.friedman().orElseThrow().p()).isCloseTo(0.003940253593896038, within(1e-14));
    assertThat(ranking.tests())
        .map(PairedTest::p)
        .containsExactly(0.00390625, 0.375, 0.376953125, 0.00390625, 0.0205078125, 0.6376953125);
    assertThat(ranking.tests())
        .map(PairedTest::pHolm)
        .containsExactly(0.0234375, 1.0, 1.0, 0.0234375, 0.08203125, 1.0);
    assertThat(ranking.entries())
        .map(entry -> entry.column().name())
        .containsExactly("a", "c", "d", "b");
    assertThat(ranking.cliques()).containsExactly(Range.closed(0, 2), Range.closed(2, 3));
  }

  @ParameterizedTest
  @CsvSource({"2, 6", "3, 7", "4, 8"})
  void tooFewSetsAreThoseOnWhichEvenASweepIsNotSignificant(int methods, int needed) {
    for (int sets : List.of(needed - 1, needed)) {
      List<PairedTest> tests =
          Ranking.of(
                  IntStream.range(0, methods)
                      .mapToObj(
                          m ->
                              column(
                                  "m" + m,
                                  DoubleStream.generate(() -> m / 10.0).limit(sets).toArray()))
                      .toList())
              .tests();
      assertThat(tests.get(0).isSignificant())
          .isEqualTo(sets == needed)
          .isEqualTo(PairedTest.tooFewSets(tests).isEmpty());
    }
  }

  private static Column column(String name, double... values) {
    return Column.of(name, true, values);
  }
}
