package org.shapeletmil.api.model;

import org.shapeletmil.api.kernel.ComputeBackend;

/** Follows one shapelet through a bag, block by block. Each {@link Pooler} has its own. */
abstract class Tally {
  private final ScanTerm term;
  private int best;
  private double bestRank = Double.NEGATIVE_INFINITY;
  private int searchedFrom = -1;
  private int bestRow;

  /**
   * Some instances' distances to all patterns of a pass.
   *
   * @param first the index of the first instance
   * @param least each instance's smallest distance, in a contest
   * @param column room for one number an instance
   */
  record Block(
      int first,
      int width,
      float[] distances,
      float[] least,
      float[] column,
      ComputeBackend compute) {}

  Tally(ScanTerm term) {
    this.term = term;
  }

  abstract void add(Block block);

  /** Ends the bag, and returns the response. */
  abstract double finish();

  /** Returns the first of a block's best rows. Asking again costs nothing. */
  final int bestRow(Block block) {
    if (block.first() != searchedFrom) {
      searchedFrom = block.first();
      bestRow = term.bestRow(block.distances(), block.width());
      double rank = term.rank(block.distances(), bestRow);
      if (rank > bestRank) {
        bestRank = rank;
        best = block.first() + bestRow / block.width();
      }
    }
    return bestRow;
  }

  /** Returns the best instance of the blocks that {@link #bestRow} has searched. */
  final int best() {
    return best;
  }
}
