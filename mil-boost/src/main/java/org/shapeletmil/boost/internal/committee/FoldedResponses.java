package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * The responses of some rows, with the fold that each is held out in.
 *
 * @param rows the rows of the training set, in rising order
 * @param matrix the responses and labels
 * @param foldOf by row; negative for one that is never held out
 */
record FoldedResponses(int[] rows, ResponseMatrix matrix, int[] foldOf) {
  int size() {
    return foldOf.length;
  }

  int[] inside(int fold) {
    return IntStream.range(0, size()).filter(row -> foldOf[row] == fold).toArray();
  }

  int[] outside(int fold) {
    return IntStream.range(0, size()).filter(row -> foldOf[row] != fold).toArray();
  }

  /** Returns about this many of the rows, and at least a few of each class. */
  FoldedResponses sample(int count, long seed) {
    if (size() <= count) {
      return this;
    }
    int[] kept =
        matrix.labels().sample(count, Plan.FEWEST_PER_CLASS, Seeds.random(seed, "tuning", count));
    return new FoldedResponses(
        Arrays.stream(kept).map(k -> rows[k]).toArray(),
        matrix.subset(kept),
        Arrays.stream(kept).map(k -> foldOf[k]).toArray());
  }
}
