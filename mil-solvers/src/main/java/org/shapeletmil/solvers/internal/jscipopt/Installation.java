package org.shapeletmil.solvers.internal.jscipopt;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/**
 * A build of JSCIPOpt.
 *
 * @param jar its scip.jar
 * @param library its native library
 */
record Installation(Path jar, Path library) {
  static final String VARIABLE = "JSCIPOPT_HOME";

  private static final String LIBRARY = System.mapLibraryName("jscip");
  private static final ImmutableList<String> FOLDERS =
      ImmutableList.of("", "Release", "build/Release", "lib");

  /** Looks in the folder itself and where JSCIPOpt's build puts its results. */
  static Optional<Installation> find(@Nullable String home) {
    if (home == null || home.isBlank()) {
      return Optional.empty();
    }
    try {
      return FOLDERS.stream()
          .map(folder -> Path.of(home, folder).toAbsolutePath())
          .map(folder -> new Installation(folder.resolve("scip.jar"), folder.resolve(LIBRARY)))
          .filter(found -> Files.isRegularFile(found.jar) && Files.isRegularFile(found.library))
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  static Optional<String> whyUnavailable(@Nullable String home) {
    if (find(home).isPresent()) {
      return Optional.empty();
    }
    String cause = home == null || home.isBlank() ? "" : "they are not in " + home + "; ";
    return Optional.of(
        "needs scip.jar and %s; %sbuild JSCIPOpt and set %s to their folder, or use scip"
            .formatted(LIBRARY, cause, VARIABLE));
  }

  /**
   * Loads the native library and returns the class loader of the binding.
   *
   * <p>Java links native methods only to libraries that their own class loader loaded. So the new
   * loader defines its own copy of {@link LibraryLoader}, which loads the library for it.
   */
  ClassLoader load() {
    try {
      Class<?> bridge = new Isolated(jar.toUri().toURL()).copyOf(LibraryLoader.class);
      bridge.getMethod("load", String.class).invoke(null, library.toString());
      return bridge.getClassLoader();
    } catch (IOException | ReflectiveOperationException e) {
      throw new InputException(
          "cannot load %s (%s); SCIP's own library must be on the system's library path"
              .formatted(library, Throwables.getRootCause(e).getMessage()),
          e);
    }
  }

  private static final class Isolated extends URLClassLoader {
    Isolated(URL jar) {
      super(new URL[] {jar}, getPlatformClassLoader());
    }

    Class<?> copyOf(Class<?> original) throws IOException {
      String file = original.getSimpleName() + ".class";
      try (InputStream in = requireNonNull(original.getResourceAsStream(file))) {
        byte[] bytes = in.readAllBytes();
        return defineClass(original.getName(), bytes, 0, bytes.length);
      }
    }
  }
}
