package org.shapeletmil.kernels.internal.compute;

import java.util.Optional;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.ComputeBackendProvider;
import org.shapeletmil.api.plugin.Options;

/** Registers the compute back end {@code simd}. */
public final class SimdProvider implements ComputeBackendProvider {
  private static final String MODULE = "jdk.incubator.vector";

  /** Loads the back end by name, because it is compiled apart, against the incubator module. */
  private static final class Loaded {
    static final Optional<ComputeBackend> BACKEND = load();

    private static Optional<ComputeBackend> load() {
      if (!hasModule()) {
        return Optional.empty();
      }
      try {
        Object backend =
            Class.forName(SimdProvider.class.getPackageName() + ".SimdBackend")
                .getDeclaredMethod("ifAccelerated")
                .invoke(null);
        return ((Optional<?>) backend).map(ComputeBackend.class::cast);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("mil-kernels was built without its SIMD classes", e);
      }
    }
  }

  private static boolean hasModule() {
    return ModuleLayer.boot().findModule(MODULE).isPresent();
  }

  static boolean isUsable() {
    return Loaded.BACKEND.isPresent();
  }

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public String description() {
    return "register-blocked loops on the Vector API";
  }

  @Override
  public Optional<String> whyUnavailable() {
    if (isUsable()) {
      return Optional.empty();
    }
    return Optional.of(
        hasModule()
            ? "it needs AVX2 or NEON and the optimising JIT compiler"
            : "start Java with --add-modules " + MODULE);
  }

  @Override
  public ComputeBackend create(Options options) {
    return Loaded.BACKEND.orElseThrow();
  }
}
