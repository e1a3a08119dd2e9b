package org.shapeletmil.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.StringKernel;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

class KernelMatrixTest {
  private final Random random = new Random(1);

  private double[][] vectors(int count, int length, double offset) {
    return Stream.generate(() -> random.doubles(length, offset - 1, offset + 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private static void assertMatches(
      double[][] matrix, int rows, int columns, ToDoubleBiFunction<Integer, Integer> expected) {
    assertThat(matrix).hasDimensions(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        assertThat(matrix[i][j]).isCloseTo(expected.applyAsDouble(i, j), within(2e-5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian:gamma=0.3|0",
        "gaussian:gamma=0.3|1e6",
        "laplacian:mean=true|1e6",
        "linear|0",
        "polynomial|0",
        "dtw|0",
        "gak|0"
      })
  void agreesWithThePairwiseValuesAlsoFarFromTheOrigin(String spec, double offset) {
    double[][] x = vectors(300, 7, offset);
    double[][] z = vectors(5, 7, offset);
    VectorKernel kernel = (VectorKernel) Plugins.load().kernels().create(Spec.parse(spec));
    assertMatches(KernelMatrix.of(spec, x, z), 300, 5, (i, j) -> kernel.similarity(x[i], z[j]));
  }

  @Test
  void nearVectorsKeepTheirDistanceAmongFarOnes() {
    double[][] x = {{0, 0}, {1000, 1000}, {1000.125, 1000}, {1000, 1001}, {-7000.125, 3}};
    ToDoubleBiFunction<Integer, Integer> distance =
        (i, j) -> Math.hypot(x[i][0] - x[j][0], x[i][1] - x[j][1]);
    assertMatches(
        KernelMatrix.of("gaussian", x, x),
        5,
        5,
        (i, j) -> Math.exp(-Math.pow(distance.applyAsDouble(i, j), 2)));
    assertThat(KernelMatrix.of("euclidean", x, x)[2][2]).isCloseTo(0, within(0.0));
  }

  @Test
  void stringsMayDifferInLength() {
    String[] texts = {"ACGTAC", "ACG", "TTGTACGT", "GGG"};
    StringKernel kernel = (StringKernel) Plugins.load().kernels().create(Spec.of("mismatch"));
    assertMatches(
        KernelMatrix.of("mismatch", texts, texts),
        4,
        4,
        (i, j) -> kernel.similarity(texts[i], texts[j]));
  }

  @Test
  void sparseAndDenseInstancesMixUnderAnyKernel() {
    List<Instance> x =
        List.of(
            new Instance.Sparse(3, new int[] {2}, new float[] {2}),
            new Instance.Dense(new float[] {1, 0, 3}));
    assertThat(KernelMatrix.of(Plugins.load().kernels().create(Spec.of("linear")), x, x))
        .isDeepEqualTo(new double[][] {{4, 6}, {6, 10}});
    VectorKernel own = (a, b) -> a[2] - b[2];
    assertMatches(KernelMatrix.of(own, x, x), 2, 2, (i, j) -> i - j);
  }

  @Test
  void mistakesAreNamed() {
    double[][] x = vectors(2, 3, 0);
    assertThat(KernelMatrix.of("gaussian", x, new double[0][])).hasDimensions(2, 0);
    assertThatThrownBy(() -> KernelMatrix.of("gaussian", x, vectors(2, 4, 0)))
        .hasMessageContaining("one length, not 4 and 3");
    assertThatThrownBy(() -> KernelMatrix.of("gaussian", new double[1][0], x))
        .hasMessageContaining("no coordinates");
    assertThatThrownBy(() -> KernelMatrix.of("hamming", x, x))
        .hasMessageContaining("strings, not vectors");
    assertThatThrownBy(() -> KernelMatrix.of("gaussian", new double[][] {{0, Double.NaN, 0}}, x))
        .hasMessageContaining("coordinate 1");
  }
}
