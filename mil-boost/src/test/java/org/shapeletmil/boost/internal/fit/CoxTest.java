package org.shapeletmil.boost.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.WiredTrainer;

/** The reference values are those of scikit-survival 0.27's CoxPHSurvivalAnalysis. */
class CoxTest {
  private static final double[] TIMES = {1, 1, 2, 2, 2, 3, 4, 4, 5, 6, 6, 7};
  private static final boolean[] EVENTS = {
    true, false, true, true, false, true, false, true, true, true, true, false
  };
  private static final List<float[]> ROWS =
      List.of(
          new float[][] {
            {2, 1},
            {1, 0},
            {1.5f, -1},
            {-1, 2},
            {0, 0},
            {1, 1},
            {0.5f, -2},
            {-0.5f, 0},
            {0, 1},
            {-2, 0.5f},
            {1, -1},
            {-1.5f, -1.5f}
          });

  /** With weights of 1, 2 and 3, the reference repeats the rows, and has twice the penalty. */
  @ParameterizedTest
  @CsvSource({
    "0.1, 1, 0.824038, 1.14956529",
    "2, 1, 0.56499898, 0.75646231",
    "2, 3, 0.60837671, 0.56120198"
  })
  void fitsTiedTimesAsTheReferenceDoes(double penalty, int heaviest, double first, double second) {
    double[] weights = IntStream.range(0, 12).mapToDouble(row -> 1 + row % heaviest).toArray();
    Standardiser centring =
        new Standardiser(
            new int[] {0, 1}, Standardiser.fit(ROWS, weights).means(), new double[] {1, 1});
    Anchor anchor =
        new Anchor(
            ROWS,
            new Targets(new double[12][1], weights, IntStream.range(0, 12).toArray()),
            centring,
            WiredTrainer.wire(
                    TrainingOptions.defaults(), Plugins.load(), ProgressListener.NONE, List.of())
                .start(Optional.empty(), Optional.empty()));

    Linear fit = new Cox(new RiskSets(TIMES, EVENTS, weights)).fit(anchor, penalty);

    assertThat(fit.weights()[0]).containsExactly(new double[] {first, second}, within(1e-3));
  }

  @Test
  void theBaselineHazardIsBreslows() {
    double[] risks =
        ROWS.stream().mapToDouble(x -> 0.56499898 * x[0] + 0.75646231 * x[1]).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(12).toArray();

    assertThat(new RiskSets(TIMES, EVENTS, ones).hazards(risks))
        .containsExactly(
            new double[] {
              0.04674684, 0.20016348, 0.31977018, 0.53660337, 0.81704735, 2.21072746, 2.21072746
            },
            within(1e-7));
  }
}
