package org.shapeletmil.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.TargetEvaluation;

class SurvivalCurvesTest {
  /** The reference values are those of lifelines 0.30's logrank_test and KaplanMeierFitter. */
  @Test
  void tiedTimesGiveTheReferenceCurveAndTest() {
    double[] times = {1, 1, 2, 2, 2, 3, 4, 4, 5, 6, 6, 7};
    double[] risks = {2, 1, 1.5, -1, 0, 1, 0.5, -0.5, 0, -2, 1, -1.5};

    SurvivalCurves curves =
        SurvivalCurves.of(
            new TargetEvaluation(
                Task.SURVIVAL,
                IntStream.range(0, 12)
                    .mapToObj(
                        i ->
                            new TargetEvaluation.Case(
                                times[i],
                                "101101011110".charAt(i) == '1',
                                new Estimate(risks[i], risks[i], risks[i]),
                                0,
                                1,
                                "",
                                0))
                    .toList()));

    assertThat(curves.chiSquared()).isCloseTo(0.671586890916986, within(1e-12));
    assertThat(curves.p()).isCloseTo(0.41249889119481653, within(1e-12));
    assertThat(curves.groups().get(0).steps().stream().flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(
            new double[] {1, 0.833333, 2, 0.625, 3, 0.416667, 4, 0.416667, 6, 0}, within(1e-6));
  }
}
