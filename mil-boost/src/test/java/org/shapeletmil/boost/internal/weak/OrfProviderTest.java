package org.shapeletmil.boost.internal.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.fit.Algebra;

class OrfProviderTest {
  private static final double[] X = {0.3, -0.2, 0.5, 1};
  private static final double[] Z = {0.9, 0.4, -0.1, 0.7};

  private final Plugins plugins = Plugins.load();

  private WeakLearner.Dictionary dictionary(String kernel, long seed) {
    WeakLearner.Dictionary candidates =
        new WeakLearner.Dictionary(Spec.parse(kernel), List.of(new Instance.Dense(new float[4])));
    return plugins
        .weakLearners()
        .create(Spec.parse("orf:features=20000"))
        .dictionary(candidates, seed, plugins);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian:gamma=0.5", "gaussian:gamma=5,mean=true"})
  void itsFeaturesEstimateTheKernel(String kernel) {
    WeakLearner.Dictionary features = dictionary(kernel, 1);
    VectorKernel fourier = (VectorKernel) plugins.kernels().create(features.kernel());
    VectorKernel gaussian = (VectorKernel) plugins.kernels().create(Spec.parse(kernel));
    double estimate =
        features.patterns().stream()
            .map(Instance::toArray)
            .mapToDouble(w -> 2 * fourier.similarity(X, w) * fourier.similarity(Z, w))
            .average()
            .orElseThrow();
    assertThat(estimate).isCloseTo(gaussian.similarity(X, Z), within(0.02));
  }

  @Test
  void frequenciesAreOrthogonalWithinABlockAndFollowTheSeed() {
    List<Instance> patterns = dictionary("gaussian", 1).patterns();
    for (int a = 4; a < 8; a++) {
      for (int b = 4; b < a; b++) {
        double[] frequency = Arrays.copyOf(patterns.get(a).toArray(), 4);
        assertThat(Algebra.dot(frequency, patterns.get(b).toArray())).isCloseTo(0, within(1e-5));
      }
    }
    assertThat(dictionary("gaussian", 1).patterns()).isEqualTo(patterns);
    assertThat(dictionary("gaussian", 2).patterns().get(0)).isNotEqualTo(patterns.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"laplacian", "linear"})
  void refusesOtherKernels(String kernel) {
    assertThatThrownBy(() -> dictionary(kernel, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs the gaussian kernel, not " + kernel);
  }
}
