package org.shapeletmil.boost.internal.ridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RidgeTest {
  private static Design random(int rows, int features, long seed) {
    Random random = new Random(seed);
    IntFunction<double[][]> table =
        width ->
            Stream.generate(() -> random.doubles(width, -1, 2).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    return new Design(
        table.apply(features), table.apply(2), random.doubles(rows, 0.5, 3).toArray());
  }

  /** Returns half the gradient of the penalised loss; the bias comes last. */
  private static double[] gradient(Design design, Ridge.Fit fit, int output) {
    double[] weights = fit.weights()[output];
    double[] gradient = new double[weights.length + 1];
    Algebra.addScaled(gradient, Ridge.penalty(weights.length), weights, weights.length);
    for (int i = 0; i < design.weights().length; i++) {
      double residual =
          fit.biases()[output]
              + Algebra.dot(weights, design.features()[i])
              - design.targets()[i][output];
      Algebra.addScaled(
          gradient,
          residual * design.weights()[i] / Stats.meanOf(design.weights()),
          Doubles.concat(design.features()[i], new double[] {1}),
          gradient.length);
    }
    return gradient;
  }

  @ParameterizedTest
  @CsvSource({"7,19", "19,19", "41,6"})
  void rowsAndSummedMomentsBothGiveTheMinimum(int rows, int features) {
    Design design = random(rows, features, 1);
    double[] sums = new double[Moments.length(features, 2)];
    for (int i = 0; i < rows; i++) {
      Moments one = new Moments(features, 2);
      one.add(
          new Design(
              new double[][] {design.features()[i]},
              new double[][] {design.targets()[i]},
              new double[] {design.weights()[i]}));
      one.addTo(sums);
    }
    for (Ridge.Fit fit : List.of(Ridge.fit(design), Ridge.fit(Moments.of(sums, features, 2)))) {
      assertThat(gradient(design, fit, 0)).containsExactly(new double[features + 1], within(1e-9));
      assertThat(gradient(design, fit, 1)).containsExactly(new double[features + 1], within(1e-9));
    }
  }

  @Test
  void selectionTakesComplementaryFeaturesOverACopy() {
    Design design = random(300, 10, 2);
    for (int i = 0; i < 300; i++) {
      double[] x = design.features()[i];
      x[5] = x[2];
      design.targets()[i] = new double[] {3 * x[2] + x[8], 0};
    }
    assertThat(ForwardSelection.of(design, 2)).containsExactly(2, 8);
  }
}
