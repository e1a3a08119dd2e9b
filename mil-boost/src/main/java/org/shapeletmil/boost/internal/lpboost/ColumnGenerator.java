package org.shapeletmil.boost.internal.lpboost;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** The column generation part of one LPBoost run: weak learning over several views. */
@FunctionalInterface
public interface ColumnGenerator {
  /**
   * Returns hypotheses whose edges are {@code violating}, the best first; none if it finds none.
   */
  List<Hypothesis> learn(double[] signedWeights, DoublePredicate violating);

  /** Returns the rough weak learner, which offers up to {@code perRound} one-hot shapelets. */
  static ColumnGenerator oneHot(OneHotSearch search, int perRound) {
    return (signedWeights, violating) ->
        best(
            search.starts(signedWeights).stream().limit(perRound).map(search::hypothesis),
            signedWeights,
            violating);
  }

  /** Keeps the violating hypotheses and sorts them. */
  static List<Hypothesis> best(
      Stream<Hypothesis> found, double[] signedWeights, DoublePredicate violating) {
    return found
        .filter(hypothesis -> violating.test(hypothesis.edge(signedWeights)))
        .sorted(Comparator.comparingDouble(hypothesis -> -hypothesis.edge(signedWeights)))
        .toList();
  }
}
