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

/**
 * The dynamic time-alignment kernel (Shimodaira et al. 2001): the highest mean of local
 * similarities over the alignments, where a step that advances both windows counts twice.
 */
public final class DtakKernel implements VectorKernel {
  private final LocalGaussian local;
  private final Band band;
  private final Columns.Sweep distances = this::distances;

  DtakKernel(LocalGaussian local, Band band) {
    this.local = local;
    this.band = band;
  }

  @Override
  public double similarity(double[] x, double[] z) {
    return 1 - distance(x, z);
  }

  @Override
  public boolean acceptsUnequalLengths() {
    return true;
  }

  /** The distance is 1 - K, which keeps its precision for close matches. */
  @Override
  public Profile profile(int dimension) {
    return Profile.of(Measure.CUSTOM, distance -> 1 - distance);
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
    double[] reciprocals = new double[patterns.count()];
    double[] sums =
        new Lattice(x, patterns, band, 0, Double.NEGATIVE_INFINITY)
            .solve(
                (value, z, cell, above, left) -> {
                  local.reciprocals(value, z, reciprocals);
                  step(reciprocals, cell, above, left);
                });
    for (int p = 0; p < sums.length; p++) {
      sums[p] = 1 - sums[p] / (x.length + patterns.length());
    }
    return sums;
  }

  private static void step(double[] reciprocals, double[] cell, double[] above, double[] left) {
    for (int p = 0; p < cell.length; p++) {
      double similarity = 1 / reciprocals[p];
      cell[p] = similarity + Math.max(cell[p] + similarity, Math.max(above[p], left[p]));
    }
  }

  /** Registers {@code dtak}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super(
          "dtak",
          "mean similarity along the best time alignment",
          List.of(LocalGaussian.OPTION, Band.option("0.1")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new DtakKernel(LocalGaussian.of(options), Band.of(options));
    }
  }
}
