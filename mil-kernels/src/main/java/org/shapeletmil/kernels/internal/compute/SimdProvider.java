package org.shapeletmil.kernels.internal.compute;

import java.util.Optional;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.ComputeBackendProvider;
import org.shapeletmil.api.plugin.Options;

/** Registers the compute back end {@code simd}. */
public final class SimdProvider implements ComputeBackendProvider {
  private static final String MODULE = "jdk.incubator.vector";

  /**
   * The SIMD back end in its two modes.
   *
   * @param eager uses its SIMD loops from the first call
   * @param tiered uses each once it is warm, and so is shared as widely as compiled code is
   */
  record Backends(ComputeBackend eager, ComputeBackend tiered) {}

  /** Loads the back end by name, because it is compiled apart, against the incubator module. */
  private static final class Loaded {
    static final Optional<Backends> BACKENDS = load();

    private static Optional<Backends> load() {
      if (!hasModule()) {
        return Optional.empty();
      }
      try {
        Object backends =
            Class.forName(SimdProvider.class.getPackageName() + ".SimdBackend")
                .getDeclaredMethod("ifAccelerated")
                .invoke(null);
        return ((Optional<?>) backends).map(Backends.class::cast);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("mil-kernels was built without its SIMD classes", e);
      }
    }
  }

  private static boolean hasModule() {
    return ModuleLayer.boot().findModule(MODULE).isPresent();
  }

  static boolean isUsable() {
    return Loaded.BACKENDS.isPresent();
  }

  static ComputeBackend eager() {
    return Loaded.BACKENDS.orElseThrow().eager();
  }

  static ComputeBackend tiered() {
    return Loaded.BACKENDS.orElseThrow().tiered();
  }

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public String description() {
    return "register-blocked loops on the Vector API, from the first call";
  }

  @Override
  public Optional<String> whyUnavailable() {
    if (isUsable()) {
      return Optional.empty();
    }
    return Optional.of(
        hasModule()
            ? "use a processor with AVX2 and FMA, or NEON, and a JVM with its optimising compiler on"
            : "start Java with --add-modules " + MODULE);
  }

  @Override
  public ComputeBackend create(Options options) {
    return eager();
  }
}
