package org.shapeletmil.boost.internal.ridge;

import com.google.common.primitives.Doubles;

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
  public void add(Design design) {
    double[][] rows = new double[design.weights().length][products.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = Doubles.concat(new double[] {1}, design.features()[i], design.targets()[i]);
      Algebra.addScaled(rows[i], Math.sqrt(design.weights()[i]), row, row.length);
    }
    Algebra.addProducts(products, rows);
    count += rows.length;
  }

  /** Returns the number of rows that were added. */
  public double count() {
    return count;
  }

  int features() {
    return features;
  }

  int outputs() {
    return outputs;
  }

  /** Returns the weighted mean of a column; the targets come after the features. */
  double mean(int column) {
    return products[1 + column][0] / products[0][0];
  }

  /** Returns the centred product of two columns, a not before b, with weights that average 1. */
  double scatter(int a, int b) {
    return count * (products[1 + a][1 + b] / products[0][0] - mean(a) * mean(b));
  }
}
