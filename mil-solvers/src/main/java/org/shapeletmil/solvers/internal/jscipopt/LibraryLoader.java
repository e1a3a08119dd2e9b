package org.shapeletmil.solvers.internal.jscipopt;

/** Loads a native library for the class loader that defined this class. It needs only the JDK. */
public final class LibraryLoader {
  private LibraryLoader() {}

  /** Loads the library at an absolute path. */
  public static void load(String path) {
    System.load(path);
  }
}
