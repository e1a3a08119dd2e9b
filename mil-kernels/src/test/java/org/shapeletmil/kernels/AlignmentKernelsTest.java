package org.shapeletmil.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.kernels.VectorKernelsTest.kernel;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the recurrences with an enumeration of every alignment. */
class AlignmentKernelsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** One aligned pair: its squared difference, and by how many positions it advanced. */
  private record Pair(double cost, int advance) {}

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 1})
  void dtwFindsTheCheapestAlignment(double band) {
    forAllLengths(
        1,
        (x, z) -> {
          double cheapest = scores(x, z, band, Pair::cost).min().orElseThrow();
          assertThat(kernel("dtw:gamma=0.5,band=" + band).similarity(x, z))
              .isCloseTo(Math.exp(-0.5 * cheapest), within(1e-12));
          assertThat(kernel("dtw:mean=true,band=" + band).distance(x, z))
              .isCloseTo(2 * cheapest / (x.length + z.length), within(1e-12));
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 1})
  void dtakFindsTheMostSimilarAlignment(double band) {
    forAllLengths(
        2,
        (x, z) -> {
          double best =
              scores(x, z, band, pair -> pair.advance() * Math.exp(-2 * pair.cost()))
                  .max()
                  .orElseThrow();
          assertThat(kernel("dtak:sigma=0.5,band=" + band).similarity(x, z))
              .isCloseTo(best / (x.length + z.length), within(1e-10));
        });
  }

  /** The larger spreads need rescaled rows, and then logarithms throughout. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.2, 1", "1, 1", "1, 10", "0.2, 20", "1, 1000"})
  void gakSumsOverAllAlignments(double band, double spread) {
    forAllLengths(
        spread,
        (x, z) -> {
          double expected = (logSum(x, x, band) + logSum(z, z, band)) / 2 - logSum(x, z, band);
          assertThat(kernel("gak:band=" + band).distance(x, z))
              .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
        });
  }

  /** Between constant windows the sum counts alignments, and that count is far beyond a double. */
  @Test
  void gakDoesNotOverflowOnLongWindows() {
    double expected = (logDelannoy(499, 499) + logDelannoy(399, 399)) / 2 - logDelannoy(499, 399);
    assertThat(kernel("gak").distance(new double[500], new double[400]))
        .isCloseTo(expected, within(1e-8));
  }

  private static double logDelannoy(int n, int m) {
    double[] logTerms = new double[m + 1];
    for (int k = 1; k <= m; k++) {
      logTerms[k] = logTerms[k - 1] + Math.log(2.0 * (n - k + 1) * (m - k + 1) / k / k);
    }
    return logOfSum(logTerms);
  }

  private static double logSum(double[] x, double[] z, double band) {
    return logOfSum(
        scores(x, z, band, pair -> -pair.cost() / 2 - Math.log(2 - Math.exp(-pair.cost() / 2)))
            .toArray());
  }

  private static double logOfSum(double[] logs) {
    double top = Doubles.max(logs);
    return top + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
  }

  private void forAllLengths(double spread, BiConsumer<double[], double[]> check) {
    for (int n = 1; n <= 6; n++) {
      for (int m = 1; m <= 6; m++) {
        check.accept(
            random.doubles(n, -spread, spread).toArray(),
            random.doubles(m, -spread, spread).toArray());
      }
    }
  }

  /** Returns each alignment's sum of terms. */
  private static DoubleStream scores(
      double[] x, double[] z, double band, ToDoubleFunction<Pair> term) {
    int radius = (int) Math.ceil(band * Math.max(x.length, z.length));
    return walk(x, z, 0, 0, 2, radius, term);
  }

  private static DoubleStream walk(
      double[] x, double[] z, int i, int j, int advance, int radius, ToDoubleFunction<Pair> term) {
    if (i == x.length
        || j == z.length
        || i - j > radius + Math.max(0, x.length - z.length)
        || j - i > radius + Math.max(0, z.length - x.length)) {
      return DoubleStream.empty();
    }
    double here = term.applyAsDouble(new Pair(Math.pow(x[i] - z[j], 2), advance));
    if (i == x.length - 1 && j == z.length - 1) {
      return DoubleStream.of(here);
    }
    return Stream.of(
            walk(x, z, i + 1, j, 1, radius, term),
            walk(x, z, i, j + 1, 1, radius, term),
            walk(x, z, i + 1, j + 1, 2, radius, term))
        .flatMapToDouble(rest -> rest)
        .map(rest -> here + rest);
  }
}
