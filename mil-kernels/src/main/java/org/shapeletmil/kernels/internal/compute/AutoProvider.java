package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.ComputeBackendProvider;
import org.shapeletmil.api.plugin.Options;

/** Registers the compute back end {@code auto}. */
public final class AutoProvider implements ComputeBackendProvider {
  /** Initialised at most once, which is what logs the advice at most once. */
  private static final class Fallback {
    static final ComputeBackend BACKEND = new ScalarBackend();

    static {
      System.getLogger(AutoProvider.class.getName())
          .log(
              System.Logger.Level.INFO,
              "Kernels run in plain loops. For the faster SIMD ones, {0}.",
              new SimdProvider().whyUnavailable().orElseThrow());
    }
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String description() {
    return "scalar at first, then simd where it is available, once the JIT has compiled it";
  }

  @Override
  public ComputeBackend create(Options options) {
    return SimdProvider.isUsable() ? SimdProvider.tiered() : Fallback.BACKEND;
  }
}
