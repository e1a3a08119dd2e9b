package org.shapeletmil.io.internal;

import org.shapeletmil.api.InputException;

/** The most that readers accept, so that a damaged file is refused before it fills the heap. */
public final class Limits {
  /** Characters in a line. */
  public static final int LINE_LENGTH = 1 << 26;

  /** Columns of a table, and features of a bag or a model. */
  public static final int FEATURES = 1 << 24;

  /** Depth of nested arrays in a MAT file or a model. */
  public static final int NESTING = 32;

  /** Bytes in a model file. */
  public static final int MODEL_BYTES = 1 << 30;

  private static final long FREE_EXPANSION = 1 << 26;
  private static final int EXPANSION_RATIO = 500;
  private static final int MEGABYTE = 1 << 20;

  /** What a row costs besides its values while it is read, in units of eight bytes. */
  private static final int WORDS_FOR_A_ROW = 16;

  private Limits() {}

  /** Refuses more features than {@link #FEATURES}. */
  public static void checkFeatures(long features) {
    if (features > FEATURES) {
      throw new InputException(features + " features or columns exceed the limit of " + FEATURES);
    }
  }

  /** Refuses compressed data that has grown out of all proportion. */
  public static void checkExpansion(long compressed, long expanded) {
    if (expanded > FREE_EXPANSION && expanded / EXPANSION_RATIO > compressed) {
      throw new InputException(
              "the compressed data expands more than "
                  + EXPANSION_RATIO
                  + " times, which is the limit")
          .withRemedy("if that is right, store it uncompressed");
    }
  }

  /** Refuses data whose numbers alone would fill the heap. */
  public static void checkHeap(long numbers) {
    checkHeap(numbers, 0);
  }

  /** Refuses rows of numbers that would fill the heap. */
  public static void checkHeap(long numbers, long rows) {
    long words = numbers + rows * WORDS_FOR_A_ROW;
    if (words > Runtime.getRuntime().maxMemory() / Double.BYTES) {
      long needed = words / (MEGABYTE / Double.BYTES);
      throw new InputException(
              "its " + numbers + " numbers need at least " + needed + " MB" + heap())
          .withRemedy(raiseTo(3 * needed));
    }
  }

  /** Returns the error for a heap that ran out while reading. */
  public static InputException outOfMemory(OutOfMemoryError cause) {
    return new InputException("reading it needs more memory" + heap(), cause)
        .withRemedy(raiseTo(3 * heapMegabytes()));
  }

  private static String heap() {
    return ", but the heap is " + heapMegabytes() + " MB";
  }

  private static String raiseTo(long megabytes) {
    return "raise it, as in JAVA_OPTS=-Xmx" + megabytes + "m";
  }

  private static long heapMegabytes() {
    return Runtime.getRuntime().maxMemory() / MEGABYTE;
  }
}
