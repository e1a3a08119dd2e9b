package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.boost.internal.ridge.Algebra;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** The mean instances of some sparse bags, and ridge regression on them. */
final class SparseMeans {
  private static final int MOST_STEPS = 30;

  /** The residual, as a share of the first, at which a direction no longer turns to speak of. */
  private static final double TOLERANCE = 0.02;

  /** Below this share of their squares, the variance of the rows is rounding. */
  private static final double ROUNDING = 1e-6;

  private final int dimension;
  private final int[][] indices;
  private final float[][] values;

  /** Reads each bag once, and keeps none. */
  SparseMeans(List<Instances> bags) {
    dimension = ((SparseInstances) bags.get(0)).dimension();
    indices = new int[bags.size()][];
    values = new float[bags.size()][];
    float[] sums = new float[dimension];
    for (int b = 0; b < indices.length; b++) {
      enter(b, (SparseInstances) bags.get(b), sums);
    }
  }

  private void enter(int row, SparseInstances bag, float[] sums) {
    int entries = bag.starts()[bag.size()];
    for (int k = 0; k < entries; k++) {
      sums[bag.indices()[k]] += bag.values()[k];
    }
    int[] used = new int[entries];
    float[] means = new float[entries];
    int count = 0;
    for (int k = 0; k < entries; k++) {
      int index = bag.indices()[k];
      if (sums[index] != 0) {
        used[count] = index;
        means[count++] = sums[index] / (float) bag.size();
        sums[index] = 0;
      }
    }
    indices[row] = Arrays.copyOf(used, count);
    values[row] = Arrays.copyOf(means, count);
  }

  /** Returns the product of a bag's mean and a direction. */
  double dot(int row, double[] direction) {
    int[] used = indices[row];
    float[] means = values[row];
    double sum = 0;
    for (int k = 0; k < used.length; k++) {
      sum += means[k] * direction[used[k]];
    }
    return sum;
  }

  private void add(int row, double factor, double[] sum) {
    int[] used = indices[row];
    float[] means = values[row];
    for (int k = 0; k < used.length; k++) {
      sum[used[k]] += factor * means[k];
    }
  }

  /**
   * Regresses one class against the rest on some rows, by conjugate gradients. An interruption ends
   * it early, but not before the first step, the difference of the means.
   *
   * @param penalty in units of the rows' total variance, for weights that average 1
   */
  double[] direction(
      LabelTable labels, int[] rows, int target, double penalty, BooleanSupplier interrupted) {
    double total = Arrays.stream(rows).mapToDouble(row -> labels.weights()[row]).sum();
    double[] shares = Arrays.stream(labels.weights()).map(weight -> weight / total).toArray();
    double[] centre = new double[dimension];
    double[] residual = new double[dimension];
    double own = 0;
    double squares = 0;
    for (int row : rows) {
      add(row, shares[row], centre);
      if (labels.classOf()[row] == target) {
        add(row, shares[row], residual);
        own += shares[row];
      }
      for (float value : values[row]) {
        squares += shares[row] * value * value;
      }
    }
    Algebra.addScaled(residual, -own, centre);
    double variance = squares - Algebra.dot(centre, centre);
    double ridge = penalty * variance / rows.length;

    double[] direction = new double[dimension];
    double[] step = residual.clone();
    double error = Algebra.dot(residual, residual);
    double enough = variance > ROUNDING * squares ? TOLERANCE * TOLERANCE * error : error;
    for (int s = 0;
        s < MOST_STEPS && error > enough && (s == 0 || !interrupted.getAsBoolean());
        s++) {
      double[] image = new double[dimension];
      double offset = Algebra.dot(centre, step);
      for (int row : rows) {
        add(row, shares[row] * (dot(row, step) - offset), image);
      }
      Algebra.addScaled(image, ridge, step);
      double length = error / Algebra.dot(step, image);
      Algebra.addScaled(direction, length, step);
      Algebra.addScaled(residual, -length, image);
      double before = error;
      error = Algebra.dot(residual, residual);
      double[] next = residual.clone();
      Algebra.addScaled(next, error / before, step);
      step = next;
    }
    return direction;
  }
}
