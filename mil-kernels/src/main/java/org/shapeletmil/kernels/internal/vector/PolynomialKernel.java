package org.shapeletmil.kernels.internal.vector;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Columns;

/** K = (x . z + offset)^degree, with the dot product divided by the length if asked. */
public final class PolynomialKernel implements VectorKernel {
  private final int degree;
  private final double offset;
  private final boolean mean;
  private final Columns.Sweep distances = this::distances;

  PolynomialKernel(int degree, double offset, boolean mean) {
    checkArgument(degree > 0, "degree must be positive");
    checkArgument(offset >= 0, "offset must not be negative");
    this.degree = degree;
    this.offset = offset;
    this.mean = mean;
  }

  @Override
  public double similarity(double[] x, double[] z) {
    return -distances.pair(x, z);
  }

  /** Only an odd power rises with the dot product, which lets a back end find the best match. */
  @Override
  public Profile profile(int dimension) {
    return degree % 2 == 1
        ? Profile.of(Measure.NEGATIVE_DOT, distance -> power(-distance, dimension))
        : Profile.negation(Measure.CUSTOM);
  }

  @Override
  public Function<double[], float[]> distancesTo(List<double[]> patterns) {
    return distances.prepare(patterns).andThen(Columns::toFloats);
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return true;
  }

  private double[] distances(double[] x, Columns patterns) {
    checkArgument(
        x.length == patterns.length(), "the lengths %s and %s differ", x.length, patterns.length());
    double[] results = new double[patterns.count()];
    patterns.addProducts(x, results);
    for (int p = 0; p < results.length; p++) {
      results[p] = -power(results[p], x.length);
    }
    return results;
  }

  private double power(double dot, int dimension) {
    return Math.pow((mean ? dot / dimension : dot) + offset, degree);
  }

  /** Registers {@code polynomial}. */
  public static final class Factory extends BuiltinKernel {
    /** Called by the service loader. */
    public Factory() {
      super(
          "polynomial",
          "(dot product + offset)^degree",
          List.of(
              new Option("degree", "3", "the power; odd ones are faster"),
              new Option("offset", "1", "added to the dot product"),
              new Option("mean", "true", "divide the dot product by the length")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new PolynomialKernel(
          options.integer("degree"), options.number("offset"), options.flag("mean"));
    }
  }
}
