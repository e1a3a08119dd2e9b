package org.shapeletmil.solvers.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Platform;
import java.util.Optional;
import org.shapeletmil.api.InputException;

/** Finds and loads OR-Tools, which is an optional dependency. */
final class OrTools {
  private static final String REMEDY =
      "add the dependency org.shapeletmil:mil-solvers-ortools (type pom)";

  private OrTools() {}

  static Optional<String> whyUnavailable() {
    if (!has("com/google/ortools/Loader.class") || !has("com/sun/jna/Platform.class")) {
      return Optional.of("OR-Tools is not on the class path; " + REMEDY);
    }
    String natives = "ortools-" + Platform.RESOURCE_PREFIX;
    return has(natives + "/")
        ? Optional.empty()
        : Optional.of(
            "the native jar com.google.ortools:%s is not on the class path; add it, or use builtin"
                .formatted(natives));
  }

  private static boolean has(String resource) {
    return OrTools.class.getResource("/" + resource) != null;
  }

  static void load() {
    try {
      Loader.loadNativeLibraries();
      // The loader keeps some failures to itself; a native call shows them.
      MPSolver.infinity();
    } catch (RuntimeException | LinkageError e) {
      throw new InputException(
          "cannot load the native libraries of OR-Tools (" + e + "); use the solver builtin", e);
    }
  }
}
