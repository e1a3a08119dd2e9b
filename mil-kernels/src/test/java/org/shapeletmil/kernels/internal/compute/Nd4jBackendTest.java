package org.shapeletmil.kernels.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.factory.Nd4j;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ComputeBackendContract;

class Nd4jBackendTest extends ComputeBackendContract {
  @BeforeEach
  void requireLibraries() {
    assumeTrue(
        new Nd4jProvider().whyUnavailable().isEmpty(), "ND4J has no libraries for this platform");
  }

  @Test
  void worksInsideACallersWorkspaceAndTakesNothingFromIt() {
    List<Instance> points =
        List.of(new Instance.Dense(new float[] {1, 2}), new Instance.Dense(new float[] {4, 6}));
    PatternScanner scanner = backend().scanner(Measure.SQUARED_EUCLIDEAN, points);
    var room = WorkspaceConfiguration.builder().initialSize(1 << 20).build();
    try (MemoryWorkspace open =
        Nd4j.getWorkspaceManager().getAndActivateWorkspace(room, "caller")) {
      assertThat(scanner.distances(Instances.of(points), 0, 2)).containsExactly(0, 25, 25, 0);
      assertThat(open.getThisCycleAllocations()).isZero();
      assertThat(Nd4j.getMemoryManager().getCurrentWorkspace()).isSameAs(open);
    }
  }

  @Override
  protected ComputeBackend backend() {
    return Plugins.load().computeBackends().create(Spec.of("nd4j"));
  }
}
