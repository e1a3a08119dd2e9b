package org.shapeletmil.boost.internal.fit;

import java.util.function.BooleanSupplier;

/** What the final fit minimises, beside half the penalty times the squared weights. */
public interface Loss {
  /** Returns the squared error in some targets. */
  static Loss squares(Targets targets) {
    return new Loss() {
      @Override
      public Linear fit(Anchor anchor, double penalty) {
        return anchor.fit(penalty);
      }

      @Override
      public Linear fit(Blocks blocks, Anchor anchor, double penalty, BooleanSupplier interrupted) {
        return new LeastSquares(blocks, anchor.block.width(), targets, interrupted)
            .fit(penalty, anchor);
      }
    };
  }

  /** Fits the standardised responses of an anchor that holds just this loss's rows. */
  Linear fit(Anchor anchor, double penalty);

  /**
   * Fits the blocks of this loss's rows, steered by an anchor that holds some of them. The penalty
   * is in the units of those rows' mean weight.
   *
   * @param interrupted ends the fit early, but not before its first step
   */
  Linear fit(Blocks blocks, Anchor anchor, double penalty, BooleanSupplier interrupted);
}
