package org.shapeletmil.api.model;

import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.kernel.PatternScanner;

/** {@link Pooling#MAX}. The response is owed to every instance that beats the baseline. */
final class MaxPooler implements Pooler {
  @Override
  public Pass pass(Shapelet shapelet) {
    return ScanTerm.isNearestMatch(shapelet) ? Pass.NEAREST : Pass.BLOCKS;
  }

  @Override
  public double respond(ScanTerm term, PatternScanner.Contest found, int instances) {
    return term.firstCoefficient() * term.firstProfile().apply(found.nearest()[term.firstColumn()]);
  }

  @Override
  public Tally tally(ScanTerm term, int instances, @Nullable InstanceCredit credit) {
    return new Tally(term) {
      private double largest = Double.NEGATIVE_INFINITY;

      /** The highest rank that is known to be no good match, which spares most kernel values. */
      private double poorRank = Double.NEGATIVE_INFINITY;

      @Override
      void add(Block block) {
        double value = term.value(block.distances(), bestRow(block));
        largest = Math.max(largest, value);
        if (credit != null && value > credit.baseline(term.index())) {
          creditMatches(block, credit);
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

      @Override
      double finish() {
        if (credit != null && largest > credit.baseline(term.index())) {
          credit.addBestMatch(term.index(), largest);
        }
        return largest;
      }
    };
  }
}
