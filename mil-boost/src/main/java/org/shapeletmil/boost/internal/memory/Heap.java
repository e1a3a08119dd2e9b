package org.shapeletmil.boost.internal.memory;

import java.util.Locale;
import org.shapeletmil.api.InputException;

/** Refuses, before the work starts, a job that cannot fit in the heap. */
public final class Heap {
  private static final double MEGABYTE = 1 << 20;

  /** The JVM's own objects, the plug-ins and their scratch space. */
  private static final double BASE = 16 * MEGABYTE;

  /** A collector cannot fill the heap to the brim. */
  private static final double USABLE = 0.85;

  private Heap() {}

  /** Returns the bytes that a job may hold. */
  public static double room() {
    return USABLE * (double) Runtime.getRuntime().maxMemory() - BASE;
  }

  /** Returns whether so many more bytes would leave as much again free, garbage counted as held. */
  public static boolean canSpare(double bytes) {
    Runtime runtime = Runtime.getRuntime();
    return 2 * bytes < room() - (double) (runtime.totalMemory() - runtime.freeMemory());
  }

  /**
   * Checks that this many bytes fit.
   *
   * @param otherwise what else the user could choose
   */
  public static void require(double bytes, String otherwise) {
    if (bytes > room()) {
      double needed = (bytes + BASE) / USABLE / MEGABYTE;
      throw new InputException(
          String.format(
              Locale.ROOT,
              "training needs about %.0f MB but the heap has %.0f MB; raise it (JAVA_OPTS=-Xmx%.0fm), or choose %s",
              needed,
              (double) Runtime.getRuntime().maxMemory() / MEGABYTE,
              1.25 * needed,
              otherwise));
    }
  }
}
