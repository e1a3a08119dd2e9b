package org.shapeletmil.kernels.internal.alignment;

import java.util.Arrays;
import org.shapeletmil.kernels.internal.Columns;

/**
 * The logarithm of the sum, over all alignments, of the product of local similarities g / (2 - g),
 * where g is the local Gaussian (Cuturi 2011).
 *
 * <p>Logarithms in every cell are slow, so each row is kept as plain numbers with one exponent. A
 * pair whose row spans more than a double can hold is redone with logarithms throughout.
 */
final class AlignmentSum implements Columns.Sweep {
  /** A cell below this may have lost terms to underflow. */
  private static final double SMALLEST_EXACT = 0x1p-900;

  /** A row is rescaled once its sum is this many powers of two away from 1. */
  private static final int EXPONENT_DRIFT = 64;

  private static final double LN2 = Math.log(2);

  private final LocalGaussian local;
  private final Band band;

  AlignmentSum(LocalGaussian local, Band band) {
    this.local = local;
    this.band = band;
  }

  @Override
  public double[] run(double[] x, Columns patterns) {
    ScaledRows rows = new ScaledRows(patterns.count());
    Lattice lattice = new Lattice(x, patterns, band, 1, 0);
    for (int i = 0; i < x.length; i++) {
      lattice.fillRow(i, rows);
      rows.rescale(lattice, i);
    }
    double[] logs = lattice.last();
    for (int p = 0; p < logs.length; p++) {
      logs[p] =
          rows.smallest[p] >= SMALLEST_EXACT
              ? Math.log(logs[p]) + rows.exponents[p] * LN2
              : inLogarithms(x, patterns, p);
    }
    return logs;
  }

  private final class ScaledRows implements Lattice.Step {
    final double[] smallest;
    final int[] exponents;
    private final double[] sums;
    private final double[] reciprocals;

    ScaledRows(int count) {
      smallest = new double[count];
      exponents = new int[count];
      sums = new double[count];
      reciprocals = new double[count];
      Arrays.fill(smallest, 1);
    }

    @Override
    public void apply(double x, double[] z, double[] cell, double[] above, double[] left) {
      local.reciprocals(x, z, reciprocals);
      for (int p = 0; p < cell.length; p++) {
        cell[p] = (cell[p] + above[p] + left[p]) / (2 * reciprocals[p] - 1);
      }
      for (int p = 0; p < cell.length; p++) {
        sums[p] += cell[p];
        smallest[p] = Math.min(smallest[p], cell[p]);
      }
    }

    void rescale(Lattice lattice, int row) {
      for (int p = 0; p < sums.length; p++) {
        int exponent = Math.getExponent(sums[p]);
        sums[p] = 0;
        if (Math.abs(exponent) > EXPONENT_DRIFT) {
          exponents[p] += exponent;
          double factor = Math.scalb(1.0, -exponent);
          for (double[] cell : lattice.row(row)) {
            cell[p] *= factor;
          }
        }
      }
    }
  }

  private double inLogarithms(double[] x, Columns patterns, int pattern) {
    double[] z = Arrays.stream(patterns.values()).mapToDouble(column -> column[pattern]).toArray();
    Columns.Sweep sweep =
        (same, alone) ->
            new Lattice(x, alone, band, 0, Double.NEGATIVE_INFINITY).solve(this::logStep);
    return sweep.pair(x, z);
  }

  private void logStep(double x, double[] z, double[] cell, double[] above, double[] left) {
    double t = local.exponent(x, z[0]);
    double top = Math.max(cell[0], Math.max(above[0], left[0]));
    double sum = Math.exp(cell[0] - top) + Math.exp(above[0] - top) + Math.exp(left[0] - top);
    cell[0] = top - t + Math.log(sum / (2 - Math.exp(-t)));
  }
}
