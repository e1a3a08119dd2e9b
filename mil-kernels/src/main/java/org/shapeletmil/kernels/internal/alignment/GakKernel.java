package org.shapeletmil.kernels.internal.alignment;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Width;

/**
 * The global alignment kernel G (Cuturi 2011), normalised and raised to the power gamma: K =
 * exp(-gamma d) with d = (log G(x, x) + log G(z, z)) / 2 - log G(x, z).
 */
public final class GakKernel implements VectorKernel {
  private final Width width;
  private final Band band;
  private final AlignmentSum logSum;

  GakKernel(Width width, LocalGaussian local, Band band) {
    this.width = width;
    this.band = band;
    logSum = new AlignmentSum(local, band);
  }

  @Override
  public double similarity(double[] x, double[] z) {
    return profile(z.length).apply(distance(x, z));
  }

  /** Definiteness is proven for the sum over all alignments, and only whole powers keep it. */
  @Override
  public boolean isPositiveSemiDefinite() {
    return band.share() == 1 && !width.mean() && width.gamma() == Math.rint(width.gamma());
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
    return width.weight(x.length, z.length) * (halfOwn(x) + halfOwn(z) - logSum.pair(x, z));
  }

  @Override
  public Function<double[], float[]> distancesTo(List<double[]> patterns) {
    Function<double[], double[]> logSums = logSum.prepare(patterns);
    double[] halves = patterns.stream().mapToDouble(this::halfOwn).toArray();
    int[] lengths = patterns.stream().mapToInt(z -> z.length).toArray();
    return x -> {
      double half = halfOwn(x);
      double[] logs = logSums.apply(x);
      float[] distances = new float[logs.length];
      for (int p = 0; p < logs.length; p++) {
        distances[p] = (float) (width.weight(x.length, lengths[p]) * (half + halves[p] - logs[p]));
      }
      return distances;
    };
  }

  private double halfOwn(double[] x) {
    return logSum.pair(x, x) / 2;
  }

  /** Registers {@code gak}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super(
          "gak",
          "the normalised sum over all time alignments, to the power gamma",
          Width.options(LocalGaussian.OPTION, Band.option("1")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new GakKernel(Width.of(options), LocalGaussian.of(options), Band.of(options));
    }
  }
}
