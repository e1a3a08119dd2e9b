package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.shapeletmil.boost.internal.fit.Standardiser;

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

  /** Returns each family's weight; the best has 1. A stacked one does not compete, and has 1. */
  static Map<String, Double> of(List<Feature> features, Held rows, double sharpness) {
    Map<String, Double> weights = new TreeMap<>();
    features.forEach(feature -> weights.put(feature.family(), 1.0));
    List<String> families = new ArrayList<>(weights.keySet());
    features.stream().filter(Feature::isStacked).map(Feature::family).forEach(families::remove);
    if (families.size() < 2) {
      return weights;
    }
    Standardiser plain = rows.scaler();
    IntFunction<Double> alone =
        f -> {
          double[] own = Feature.variances(features, Map.of(families.get(f), 1.0));
          return HeldOut.byRidge(rows, plain, fold -> Feature.blindTo(fold, features, own), PENALTY)
              .relativeError();
        };
    List<Double> errors = rows.run().context().workers().map(families.size(), alone);
    // Doing worse than a constant is chance, and says nothing against a family.
    double least = errors.stream().mapToDouble(error -> Math.min(1, error)).min().orElse(1);
    for (int f = 0; f < families.size(); f++) {
      // Two decimals keep rounding in the data from changing the model.
      double weight =
          Math.rint(100 * StrictMath.exp(-sharpness * (Math.min(1, errors.get(f)) - least))) / 100;
      weights.put(families.get(f), weight < NEGLIGIBLE ? 0 : weight);
    }
    return weights;
  }
}
