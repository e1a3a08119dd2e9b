package org.shapeletmil.api;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shapeletmil.api.data.Classes;

/** How much each class counts in training. */
public final class ClassWeights {
  private final boolean balanced;
  private final Map<String, Double> byLabel;

  private ClassWeights(boolean balanced, Map<String, Double> byLabel) {
    this.balanced = balanced;
    this.byLabel = byLabel;
  }

  static ClassWeights parse(String text) {
    Map<String, Double> byLabel = new LinkedHashMap<>();
    if (text.equals("balanced")) {
      return new ClassWeights(true, byLabel);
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
    return new ClassWeights(false, byLabel);
  }

  /**
   * Returns one weight a class. A class that is not named weighs 1.
   *
   * @param totals the summed sample weights of each class
   */
  public double[] resolve(Classes classes, double[] totals) {
    double[] weights = new double[classes.size()];
    double mean = Arrays.stream(totals).sum() / totals.length;
    Arrays.setAll(weights, c -> balanced ? mean / totals[c] : 1);
    byLabel.forEach((label, weight) -> weights[classes.require(label)] = weight);
    return weights;
  }
}
