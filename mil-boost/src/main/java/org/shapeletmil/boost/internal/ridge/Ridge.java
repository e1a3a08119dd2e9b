package org.shapeletmil.boost.internal.ridge;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ridge regression with a free bias. The penalty is fixed, because the features are standardised.
 */
public final class Ridge {
  private static final double PENALTY_PER_FEATURE = 0.5;

  private Ridge() {}

  /**
   * A linear scorer.
   *
   * @param biases by output
   * @param weights by output and then by feature
   */
  public record Fit(double[] biases, double[][] weights) {}

  static double penalty(int features) {
    return PENALTY_PER_FEATURE * features;
  }

  /** Fits rows at hand, through the dual if there are fewer of them than features. */
  public static Fit fit(Design design) {
    int features = design.features()[0].length;
    int rows = design.weights().length;
    if (rows > features) {
      Moments moments = new Moments(features, design.targets()[0].length);
      moments.add(design);
      return fit(moments);
    }
    double[][] x = design.whitened(design.features());
    double[][] gram = Algebra.triangle(rows);
    Algebra.addProducts(gram, Algebra.transpose(x));
    double[][] duals =
        Algebra.solve(
            gram, penalty(features), Algebra.transpose(design.whitened(design.targets())));
    double[][] weights =
        Arrays.stream(duals).map(dual -> Algebra.combine(x, dual)).toArray(double[][]::new);
    return withBiases(weights, design.means(design.features()), design.means(design.targets()));
  }

  /** Fits the rows that the moments sum up. */
  public static Fit fit(Moments moments) {
    int features = moments.features();
    double[][] gram = Algebra.triangle(features);
    for (int j = 0; j < features; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = moments.scatter(j, k);
      }
    }
    double[][] rightSides = new double[moments.outputs()][features];
    for (int c = 0; c < rightSides.length; c++) {
      int target = features + c;
      Arrays.setAll(rightSides[c], j -> moments.scatter(target, j));
    }
    return withBiases(
        Algebra.solve(gram, penalty(features), rightSides),
        IntStream.range(0, features).mapToDouble(moments::mean).toArray(),
        IntStream.range(features, features + rightSides.length)
            .mapToDouble(moments::mean)
            .toArray());
  }

  private static Fit withBiases(double[][] weights, double[] featureMeans, double[] targetMeans) {
    double[] biases = new double[weights.length];
    Arrays.setAll(biases, c -> targetMeans[c] - Algebra.dot(weights[c], featureMeans));
    return new Fit(biases, weights);
  }
}
