package org.shapeletmil.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

class VectorKernelsTest {
  private static final Plugins PLUGINS = Plugins.load();

  /** x . z = 1, |x - z|^2 = 13 and |x - z|_1 = 5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian:gamma=0.1 | 0.27253179",
        "gaussian:gamma=0.1,mean=true | 0.52204578",
        "laplacian:gamma=0.2 | 0.36787944",
        "linear | 1",
        "euclidean | -3.60555128",
        "euclidean:mean=true | -2.54950976",
        "polynomial | 3.375",
        "polynomial:degree=2,offset=2,mean=false | 9"
      })
  void followsItsFormula(String spec, double expected) {
    assertThat(kernel(spec).similarity(new double[] {1, 2}, new double[] {3, -1}))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void fourierReadsThePhaseFromTheLastCoordinate() {
    double[] x = {1, 2};
    assertThat(kernel("fourier").similarity(x, new double[] {3, -1, 0.5}))
        .isCloseTo(Math.cos(1.5), within(1e-12));
    assertThatThrownBy(() -> kernel("fourier").similarity(x, x))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one longer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian:gamma=0 | gamma must be positive",
        "polynomial:degree=0 | degree must be positive",
        "dtw:band=2 | band must be between 0 and 1",
        "gak:sigma=-1 | sigma must be positive",
        "spectrum:k=0 | k must be between",
        "mismatch:mismatches=3 | mismatches must be",
        "subsequence:decay=0 | decay must be"
      })
  void refusesAnOptionOutOfRange(String spec, String message) {
    assertThatThrownBy(() -> PLUGINS.kernels().create(Spec.parse(spec)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  static VectorKernel kernel(String spec) {
    return (VectorKernel) PLUGINS.kernels().create(Spec.parse(spec));
  }
}
