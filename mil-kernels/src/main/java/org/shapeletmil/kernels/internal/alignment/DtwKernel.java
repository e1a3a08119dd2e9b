package org.shapeletmil.kernels.internal.alignment;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Columns;
import org.shapeletmil.kernels.internal.Width;

/** K = exp(-gamma * the least sum of squared differences over the alignments in a band). */
public final class DtwKernel implements VectorKernel {
  private final Width width;
  private final Band band;
  private final Columns.Sweep distances = this::distances;

  DtwKernel(Width width, Band band) {
    this.width = width;
    this.band = band;
  }

  @Override
  public double similarity(double[] x, double[] z) {
    return profile(z.length).apply(distance(x, z));
  }

  @Override
  public boolean acceptsUnequalLengths() {
    return true;
  }

  @Override
  public Profile profile(int dimension) {
    return Profile.exponential(Measure.CUSTOM, width.gamma());
  }

  @Override
  public double distance(double[] x, double[] z) {
    return distances.pair(x, z);
  }

  @Override
  public Function<double[], float[]> distancesTo(List<double[]> patterns) {
    return distances.prepare(patterns).andThen(Columns::toFloats);
  }

  private double[] distances(double[] x, Columns patterns) {
    double[] costs =
        new Lattice(x, patterns, band, 0, Double.POSITIVE_INFINITY).solve(DtwKernel::step);
    double weight = width.weight(x.length, patterns.length());
    for (int p = 0; p < costs.length; p++) {
      costs[p] *= weight;
    }
    return costs;
  }

  private static void step(double x, double[] z, double[] cell, double[] above, double[] left) {
    for (int p = 0; p < cell.length; p++) {
      double gap = z[p] - x;
      cell[p] = gap * gap + Math.min(Math.min(cell[p], above[p]), left[p]);
    }
  }

  /** Registers {@code dtw}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super("dtw", "exp(-gamma * dynamic time warping cost)", Width.options(Band.option("0.1")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new DtwKernel(Width.of(options), Band.of(options));
    }
  }
}
