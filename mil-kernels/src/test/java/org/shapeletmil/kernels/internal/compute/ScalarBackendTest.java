package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ComputeBackendContract;

class ScalarBackendTest extends ComputeBackendContract {
  @Override
  protected ComputeBackend backend() {
    return Plugins.load().computeBackends().create(Spec.of("scalar"));
  }
}
