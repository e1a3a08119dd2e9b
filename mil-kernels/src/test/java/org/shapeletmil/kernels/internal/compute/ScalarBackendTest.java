package org.shapeletmil.kernels.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ComputeBackendContract;

class ScalarBackendTest extends ComputeBackendContract {
  private static final List<Instance> PAIR = List.of(new Instance.Dense(new float[] {1, 2}));

  @Override
  protected ComputeBackend backend() {
    return Plugins.load().computeBackends().create(Spec.of("scalar"));
  }

  @Test
  void namesBothLengthsOfAMisfit() {
    PatternScanner scanner = backend().scanner(Measure.SQUARED_EUCLIDEAN, PAIR);
    assertThatThrownBy(() -> scanner.nearest(DenseInstances.ofRows(new float[3], 3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2 and 3");
  }

  @Test
  void refusesAPatternWhoseSquaresOverflow() {
    List<Instance> huge = List.of(new Instance.Dense(new float[] {1e30f}));
    assertThatThrownBy(() -> backend().scanner(Measure.SQUARED_EUCLIDEAN, huge))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("scale the data");
  }

  @Test
  void scansAMixOfDenseAndSparseInstances() {
    Instances mixed =
        Instances.of(List.of(PAIR.get(0), new Instance.Sparse(2, new int[] {1}, new float[] {5})));
    assertThat(backend().scanner(Measure.SQUARED_EUCLIDEAN, PAIR).distances(mixed, 0, 2))
        .containsExactly(0, 10);
  }
}
