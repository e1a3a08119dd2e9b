package org.shapeletmil.kernels.internal.compute;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ComputeBackendContract;

class Nd4jBackendTest extends ComputeBackendContract {
  @BeforeEach
  void requireLibraries() {
    assumeTrue(
        new Nd4jProvider().whyUnavailable().isEmpty(), "ND4J has no libraries for this platform");
  }

  @Override
  protected ComputeBackend backend() {
    return Plugins.load().computeBackends().create(Spec.of("nd4j"));
  }
}
