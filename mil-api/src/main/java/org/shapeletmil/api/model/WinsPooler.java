package org.shapeletmil.api.model;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * {@link Pooling#WINS}. The response is owed evenly to the instances that were won: with r the root
 * of their share and b its baseline, r - b = (r&sup2; - b&sup2;) / (r + b), which is linear in the
 * share.
 */
final class WinsPooler implements Pooler {
  @Override
  public Pass pass(Shapelet shapelet) {
    return Pass.CONTEST;
  }

  /** The other patterns are only rivals. */
  @Override
  public Shapelet valued(Shapelet shapelet) {
    return Shapelet.of(shapelet.view(), shapelet.kernel(), shapelet.leadingPattern());
  }

  @Override
  public double respond(ScanTerm term, PatternScanner.Contest found, int instances) {
    return response(found.wins()[term.firstColumn()], instances);
  }

  private static double response(int won, int instances) {
    return Math.sqrt(won / (double) instances);
  }

  @Override
  public Tally tally(ScanTerm term, int instances, @Nullable InstanceCredit credit) {
    return new Tally(term) {
      private final BitSet won = new BitSet();

      @Override
      void add(Block block) {
        float[] least = block.least();
        for (int i = 0, at = term.columns()[0]; i < least.length; i++, at += block.width()) {
          if (block.distances()[at] <= least[i]) {
            won.set(block.first() + i);
          }
        }
      }

      @Override
      double finish() {
        double response = response(won.cardinality(), instances);
        if (credit != null) {
          double each = 1 / (instances * (response + Math.abs(credit.baseline(term.index()))));
          won.stream().forEach(i -> credit.addTerm(term.index(), i, each));
        }
        return response;
      }
    };
  }
}
