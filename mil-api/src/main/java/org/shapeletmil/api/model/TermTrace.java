package org.shapeletmil.api.model;

import java.util.BitSet;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.kernel.ComputeBackend;

/** Follows one shapelet through a bag, block by block, to learn where its response comes from. */
final class TermTrace {
  private final ScanTerm term;
  private final int size;
  private final @Nullable InstanceCredit credit;
  private final BitSet won = new BitSet();
  private double pooled;
  private int best;
  private double bestRank = Double.NEGATIVE_INFINITY;

  /** The highest rank that is known to be no good match, which spares most kernel values. */
  private double poorRank = Double.NEGATIVE_INFINITY;

  /**
   * Some instances' distances to all patterns of a pass.
   *
   * @param first the index of the first instance
   * @param least each instance's smallest distance, in a contest
   * @param column room for one number an instance
   */
  record Block(int first, int width, float[] distances, float[] least, float[] column) {}

  /** Starts on a bag of some size. Without a credit, only the response and best match are found. */
  TermTrace(ScanTerm term, int size, @Nullable InstanceCredit credit) {
    this.term = term;
    this.size = size;
    this.credit = credit;
    pooled = term.pooling() == Pooling.MAX ? Double.NEGATIVE_INFINITY : 0;
  }

  void add(Block block, ComputeBackend compute) {
    float[] distances = block.distances();
    int row = term.bestRow(distances, block.width());
    double rank = term.rank(distances, row);
    if (rank > bestRank) {
      bestRank = rank;
      best = block.first() + row / block.width();
    }
    switch (term.pooling()) {
      case MAX -> {
        double value = term.value(distances, row);
        pooled = Math.max(pooled, value);
        if (credit != null && value > credit.baseline(term.index())) {
          creditMatches(block, credit);
        }
      }
      case MEAN -> {
        DoubleConsumer onColumn =
            coefficient -> {
              if (credit != null) {
                credit.addToMean(term.index(), block.first(), block.column(), coefficient);
              }
            };
        pooled += term.sum(distances, block.column(), compute, onColumn) / size;
      }
      case WINS -> {
        float[] least = block.least();
        for (int i = 0, at = term.columns()[0]; i < least.length; i++, at += block.width()) {
          if (distances[at] <= least[i]) {
            won.set(block.first() + i);
          }
        }
      }
    }
  }

  private void creditMatches(Block block, InstanceCredit credit) {
    float[] distances = block.distances();
    double baseline = credit.baseline(term.index());
    for (int row = 0, i = block.first(); row < distances.length; row += block.width(), i++) {
      double rank = term.rank(distances, row);
      if (rank > poorRank) {
        double value = term.nearestMatch() ? term.value(distances, row) : rank;
        if (value > baseline) {
          credit.addMatch(term.index(), i, value);
        } else {
          poorRank = rank;
        }
      }
    }
  }

  /** Ends the bag, and enters the response and the best instance at the shapelet's position. */
  void finish(double[] responses, int[] maximisers) {
    double response =
        term.pooling() == Pooling.WINS ? Math.sqrt(won.cardinality() / (double) size) : pooled;
    responses[term.index()] = response;
    maximisers[term.index()] = best;
    if (credit != null) {
      credit.addWins(term.index(), won, response);
      credit.addResponse(term.index(), term.pooling(), response);
    }
  }
}
