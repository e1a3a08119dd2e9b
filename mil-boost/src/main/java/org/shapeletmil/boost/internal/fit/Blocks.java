package org.shapeletmil.boost.internal.fit;

import org.shapeletmil.api.learn.TrainingContext;

/** The responses of all rows, wherever they lie: in memory, in a file or on a cluster. */
public interface Blocks {
  /** Returns blocks that this process can read. */
  static Blocks of(Iterable<? extends Block> blocks, TrainingContext context) {
    return gradient -> gradient.over(blocks.iterator(), context);
  }

  /** Makes one pass over the blocks, and returns the gradient by output and then by response. */
  double[][] sum(Gradient gradient);
}
