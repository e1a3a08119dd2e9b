package org.shapeletmil.boost.internal.ridge;

import java.util.stream.IntStream;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The weighted sums of products that decide a least-squares fit, whatever the number of rows. They
 * are the products of the vector (1, features, targets) with itself, and the count of rows.
 */
public final class Moments {
  private final int features;
  private final int outputs;
  private final double[][] products;
  private double count;

  /** Starts with no rows. */
  public Moments(int features, int outputs) {
    this.features = features;
    this.outputs = outputs;
    products = Algebra.triangle(1 + features + outputs);
  }

  /** Returns the length of the moments as one vector. */
  public static int length(int features, int outputs) {
    int size = 1 + features + outputs;
    return Math.toIntExact(1 + size * (size + 1L) / 2);
  }

  /** Returns the moments that were added to a vector. */
  public static Moments of(double[] sums, int features, int outputs) {
    Moments moments = new Moments(features, outputs);
    moments.count = sums[0];
    int at = 1;
    for (double[] row : moments.products) {
      System.arraycopy(sums, at, row, 0, row.length);
      at += row.length;
    }
    return moments;
  }

  /** Adds these moments to a vector. */
  public void addTo(double[] sums) {
    sums[0] += count;
    int at = 1;
    for (double[] row : products) {
      for (double product : row) {
        sums[at++] += product;
      }
    }
  }

  /** Adds rows. */
  public void add(ResponseMatrix responses, Standardiser scaler) {
    LabelTable labels = responses.labels();
    int[] classes = labels.targets();
    double[][] rows = new double[responses.rows().size()][products.length];
    float[] standardised = new float[features];
    for (int i = 0; i < rows.length; i++) {
      double root = Math.sqrt(labels.weights()[i]);
      scaler.apply(responses.rows().get(i), 1, standardised, 0);
      rows[i][0] = root;
      for (int j = 0; j < features; j++) {
        rows[i][1 + j] = root * standardised[j];
      }
      for (int c = 0; c < outputs; c++) {
        rows[i][1 + features + c] = root * Design.target(labels, i, classes[c]);
      }
    }
    Algebra.addProducts(products, rows);
    count += rows.length;
  }

  /** Returns the number of rows that were added. */
  public double count() {
    return count;
  }

  /** Returns the ridge regression on the rows that were added with this scaler. */
  public WeightedSum fit(Standardiser scaler, double penalty) {
    double[][] gram = Algebra.triangle(features);
    for (int j = 0; j < features; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = scatter(j, k);
      }
    }
    Cholesky factor = new Cholesky(gram, penalty);
    double[] means = IntStream.range(0, features).mapToDouble(this::mean).toArray();
    double[][] weights = new double[outputs][];
    double[] biases = new double[outputs];
    for (int c = 0; c < outputs; c++) {
      int target = features + c;
      weights[c] =
          factor.solve(IntStream.range(0, features).mapToDouble(j -> scatter(target, j)).toArray());
      biases[c] = mean(target) - Algebra.dot(weights[c], means);
    }
    return scaler.undo(biases, weights);
  }

  /** Returns the weighted mean of a column; the targets come after the features. */
  private double mean(int column) {
    return products[1 + column][0] / products[0][0];
  }

  /** Returns the centred product of two columns, a not before b, with weights that average 1. */
  private double scatter(int a, int b) {
    return count * (products[1 + a][1 + b] / products[0][0] - mean(a) * mean(b));
  }
}
