package org.shapeletmil.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Task;

class TargetEvaluationTest {
  private static final double[] TIMES = {1, 1, 2, 2, 2, 3, 4, 4, 5, 6, 6, 7};
  private static final String EVENTS = "101101011110";
  private static final double[] RISKS = {2, 1, 1.5, -1, 0, 1, 0.5, -0.5, 0, -2, 1, -1.5};

  private static TargetEvaluation survival(int heaviest, double shift) {
    return new TargetEvaluation(
        Task.SURVIVAL,
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    new TargetEvaluation.Case(
                        TIMES[i],
                        EVENTS.charAt(i) == '1',
                        new Estimate(RISKS[i] + shift, RISKS[i] + shift, RISKS[i] + shift),
                        0,
                        1 + i % heaviest,
                        "",
                        0))
            .toList());
  }

  private static TargetEvaluation.Case number(double target, double predicted, String group) {
    return new TargetEvaluation.Case(
        target, true, new Estimate(predicted, predicted - 1, predicted + 1), 2, 1, group, 0);
  }

  /** The reference is lifelines 0.30's concordance_index, with rows repeated for their weights. */
  @ParameterizedTest
  @CsvSource({"1, 0.7325581395348837", "3, 0.7873563218390804"})
  void concordanceCountsTiedTimesAndRisksAsLifelinesDoes(int heaviest, double expected) {
    assertThat(survival(heaviest, 0).figures().get("concordance").value())
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void risksOfDifferentFoldsAreNeverCompared() {
    TargetEvaluation both = TargetEvaluation.pooled(List.of(survival(1, 0), survival(1, 100)));

    assertThat(both.figures().get("concordance").value())
        .isEqualTo(survival(1, 0).figures().get("concordance").value());
  }

  @Test
  void errorsStandBesideThoseOfTheTrainingMean() {
    var figures =
        new TargetEvaluation(
                Task.REGRESSION,
                List.of(number(0, 0, ""), number(2, 1, ""), number(4, 4, ""), number(6, 3, "")))
            .figures();

    assertThat(figures.keySet()).containsExactly("rmse", "mae", "r2", "coverage");
    assertThat(figures.values().stream().mapToDouble(TargetEvaluation.Figure::value).toArray())
        .containsExactly(new double[] {Math.sqrt(2.5), 1, 0.5, 0.75}, within(1e-12));
    assertThat(figures.values().stream().mapToDouble(TargetEvaluation.Figure::baseline).toArray())
        .containsExactly(new double[] {Math.sqrt(6), 2, -0.2, 0.9}, within(1e-12));
  }

  @Test
  void copiesWithinAGroupDoNotNarrowTheInterval() {
    Random random = new Random(1);
    List<TargetEvaluation.Case> once =
        IntStream.range(0, 40)
            .mapToObj(i -> number(i, i + random.nextGaussian(), "p" + i))
            .toList();
    List<TargetEvaluation.Case> often =
        Collections.nCopies(9, once).stream().flatMap(List::stream).toList();

    assertThat(new TargetEvaluation(Task.REGRESSION, often).figures().get("mae").interval().low())
        .isCloseTo(
            new TargetEvaluation(Task.REGRESSION, once).figures().get("mae").interval().low(),
            within(1e-9));
  }
}
