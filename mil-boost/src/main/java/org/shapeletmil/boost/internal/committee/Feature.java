package org.shapeletmil.boost.internal.committee;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.model.Shapelet;

/**
 * A shapelet as a column of the final fit.
 *
 * @param shapelet what the model holds
 * @param source the family of the candidates that it comes from
 * @param variance what it counts for within its family; 1 for most
 * @param blindTo the folds whose rows' responses owe nothing to their labels
 * @param understudies by fold, what responds to that fold's rows in its place; or none
 */
public record Feature(
    Shapelet shapelet,
    String source,
    double variance,
    BitSet blindTo,
    List<Understudy> understudies) {
  /**
   * A shapelet that was learned in the same way without one fold.
   *
   * @param shapelet the shapelet
   * @param offset brings its responses to the level of the feature's own
   */
  public record Understudy(Shapelet shapelet, double offset) {}

  /** Returns this feature with its pattern learned further. */
  Feature with(Shapelet learned) {
    return new Feature(learned, source, variance, blindTo, understudies);
  }

  boolean isStacked() {
    return !understudies.isEmpty();
  }

  /** Returns the name of the features that get one weight with it, against the others. */
  String family() {
    return source + ", " + shapelet.pooling();
  }

  /** Returns the variance that each feature gets in a fit, given its family's weight. */
  static double[] variances(List<Feature> features, Map<String, Double> weights) {
    return features.stream()
        .mapToDouble(feature -> weights.getOrDefault(feature.family(), 0.0) * feature.variance())
        .toArray();
  }

  /** Returns the variances, with 0 for each feature that is not blind to a fold. */
  static double[] blindTo(int fold, List<Feature> features, double[] variances) {
    double[] blind = new double[variances.length];
    for (int j = 0; j < blind.length; j++) {
      blind[j] = variances[j] != 0 && features.get(j).blindTo().get(fold) ? variances[j] : 0;
    }
    return blind;
  }
}
