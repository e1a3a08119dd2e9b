package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.ComputeBackendProvider;
import org.shapeletmil.api.plugin.Options;

/** Registers the compute back end {@code scalar}. */
public final class ScalarProvider implements ComputeBackendProvider {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public String description() {
    return "plain loops; runs on any JVM";
  }

  @Override
  public ComputeBackend create(Options options) {
    return new ScalarBackend();
  }
}
