package org.shapeletmil.kernels.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.kernel.StringKernel;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Columns;
import org.shapeletmil.kernels.internal.Width;

/**
 * K = exp(-gamma * the positions that differ). Should one string be shorter, its missing letters
 * differ from any other.
 */
public final class HammingKernel implements StringKernel {
  private static final Columns.Sweep DISTANCES = HammingKernel::distances;

  private final Width width;

  HammingKernel(Width width) {
    this.width = width;
  }

  @Override
  public double similarity(String x, String z) {
    return profile(z.codePointCount(0, z.length())).apply(distance(x, z));
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return true;
  }

  @Override
  public Profile profile(int dimension) {
    return Profile.exponential(Measure.CUSTOM, width.rate(dimension));
  }

  @Override
  public double distance(String x, String z) {
    return DISTANCES.pair(Letters.of(x), Letters.of(z));
  }

  @Override
  public Function<String, float[]> distancesTo(List<String> patterns) {
    Function<double[], double[]> prepared = DISTANCES.prepare(Letters.of(patterns));
    return x -> Columns.toFloats(prepared.apply(Letters.of(x)));
  }

  private static double[] distances(double[] x, Columns patterns) {
    double[] differing = new double[patterns.count()];
    Arrays.fill(differing, Math.max(x.length, patterns.length()));
    for (int j = 0; j < Math.min(x.length, patterns.length()); j++) {
      double letter = x[j];
      double[] column = patterns.values()[j];
      for (int p = 0; p < differing.length; p++) {
        differing[p] -= Letters.match(column[p], letter);
      }
    }
    return differing;
  }

  /** Registers {@code hamming}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super("hamming", "exp(-gamma * letters that differ)", Width.options());
    }

    @Override
    public Kernel<?> create(Options options) {
      return new HammingKernel(Width.of(options));
    }
  }
}
