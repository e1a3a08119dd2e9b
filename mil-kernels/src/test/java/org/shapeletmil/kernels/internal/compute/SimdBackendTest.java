package org.shapeletmil.kernels.internal.compute;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ComputeBackendContract;

class SimdBackendTest extends ComputeBackendContract {
  @BeforeEach
  void requireVectors() {
    assumeTrue(SimdProvider.isUsable(), "this JVM has no accelerated Vector API");
  }

  @Override
  protected ComputeBackend backend() {
    return Plugins.load().computeBackends().create(Spec.of("simd"));
  }
}
