package org.shapeletmil.bench.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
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
        Ranking.of(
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

  private static Column column(String name, double... values) {
    return new Column(name, true, values, new double[values.length]);
  }
}
