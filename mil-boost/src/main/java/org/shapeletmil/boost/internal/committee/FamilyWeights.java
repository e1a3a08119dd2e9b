package org.shapeletmil.boost.internal.committee;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * Weighs each family of responses by its held-out error, so that one which carries the signal is
 * not drowned by the rest.
 */
final class FamilyWeights {

  /** A family below this weight is not worth its time in prediction. */
  private static final double NEGLIGIBLE = 0.05;

  /** The penalty at which families are compared. */
  private static final double PENALTY = 0.2;

  private FamilyWeights() {}

  /** Returns each family's weight; the best has 1. */
  static Map<String, Double> of(
      Features features, BlindFits blind, double sharpness, TrainingContext context) {
    List<String> families = features.families().stream().distinct().sorted().toList();
    List<Double> errors =
        families.size() < 2
            ? Collections.nCopies(families.size(), 1.0)
            : context
                .workers()
                .map(
                    families.size(),
                    f ->
                        blind
                            .score(features.variances(Map.of(families.get(f), 1.0)), PENALTY)
                            .relativeError());
    // Doing worse than a constant is chance, and says nothing against a family.
    double least = errors.stream().mapToDouble(error -> Math.min(1, error)).min().orElse(1);
    Map<String, Double> weights = new TreeMap<>();
    for (int f = 0; f < families.size(); f++) {
      // Two decimals keep rounding in the data from changing the model.
      double weight =
          Math.rint(100 * StrictMath.exp(-sharpness * (Math.min(1, errors.get(f)) - least))) / 100;
      weights.put(families.get(f), weight < NEGLIGIBLE ? 0 : weight);
    }
    return weights;
  }
}
