package org.shapeletmil.kernels.internal.compute;

/**
 * Each thread's block of partial results. Allocating one for every bag would cost more than
 * scanning a small bag does. A scan writes what it reads, and calls no other scan meanwhile.
 */
final class Scratch {
  /** The instances in a block. */
  static final int ROWS = 32;

  /** Two of the widest vectors that any processor has. */
  private static final int WIDEST_ROW = 128;

  private static final ThreadLocal<float[]> BLOCK =
      ThreadLocal.withInitial(() -> new float[ROWS * WIDEST_ROW]);

  private Scratch() {}

  static float[] block() {
    return BLOCK.get();
  }
}
