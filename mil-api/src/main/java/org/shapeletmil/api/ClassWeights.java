package org.shapeletmil.api;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shapeletmil.api.data.Classes;

/** How much each class counts in training. */
public final class ClassWeights {
  /** Every class weighs 1. */
  public static final ClassWeights EQUAL = new ClassWeights(0, Map.of());

  /** Halfway to balanced: rare classes get predicted, at little cost in plain accuracy. */
  public static final ClassWeights HALF_BALANCED = new ClassWeights(0.5, Map.of());

  /** A class weighs the mean class's size over its own, to this power. */
  private final double balance;

  private final Map<String, Double> byLabel;

  private ClassWeights(double balance, Map<String, Double> byLabel) {
    this.balance = balance;
    this.byLabel = byLabel;
  }

  static ClassWeights parse(String text) {
    Map<String, Double> byLabel = new LinkedHashMap<>();
    if (text.equals("balanced")) {
      return new ClassWeights(1, byLabel);
    }
    for (String pair : Splitter.on(',').trimResults().split(text)) {
      int equals = pair.lastIndexOf('=');
      Double weight = equals < 1 ? null : Doubles.tryParse(pair.substring(equals + 1).strip());
      if (weight == null || !(weight > 0) || weight.isInfinite()) {
        throw new InputException(
            "class-weights must be 'balanced' or label=weight pairs with positive weights, not '"
                + pair
                + "'");
      }
      byLabel.put(pair.substring(0, equals).strip(), weight);
    }
    return new ClassWeights(0, byLabel);
  }

  /**
   * Returns one weight a class. A class that is not named weighs 1.
   *
   * @param totals the summed sample weights of each class
   */
  public double[] resolve(Classes classes, double[] totals) {
    double[] weights = new double[classes.size()];
    double mean = Arrays.stream(totals).sum() / totals.length;
    Arrays.setAll(weights, c -> StrictMath.pow(mean / totals[c], balance));
    byLabel.forEach((label, weight) -> weights[classes.require(label)] = weight);
    return weights;
  }

  /** Returns each sample's own weight times its class's. */
  public double[] applyTo(Classes classes, int[] classOf, double[] sampleWeights) {
    double[] totals = new double[classes.size()];
    for (int row = 0; row < classOf.length; row++) {
      totals[classOf[row]] += sampleWeights[row];
    }
    double[] byClass = resolve(classes, totals);
    double[] weights = new double[classOf.length];
    Arrays.setAll(weights, row -> sampleWeights[row] * byClass[classOf[row]]);
    return weights;
  }
}
