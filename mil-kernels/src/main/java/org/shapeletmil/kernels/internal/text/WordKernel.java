package org.shapeletmil.kernels.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.kernel.StringKernel;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.kernels.internal.BuiltinKernel;
import org.shapeletmil.kernels.internal.Width;

/**
 * K = exp(-gamma (1 - c)), where c is the cosine of two strings' word features: the classic
 * normalised string kernel. 1 - c is half the squared distance of the unit feature vectors, and a
 * string too short to hold a word lies at their origin.
 */
public final class WordKernel implements StringKernel {
  private final WordFeatures features;
  private final double gamma;

  WordKernel(WordFeatures features, double gamma) {
    checkArgument(gamma > 0, "gamma must be positive");
    this.features = features;
    this.gamma = gamma;
  }

  @Override
  public double similarity(String x, String z) {
    return Math.exp(-gamma * distance(x, z));
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return features.isDefinite();
  }

  @Override
  public boolean acceptsUnequalLengths() {
    return true;
  }

  @Override
  public Profile profile(int dimension) {
    return Profile.exponential(Measure.CUSTOM, gamma);
  }

  @Override
  public double distance(String x, String z) {
    double[] a = Letters.of(x);
    double[] b = Letters.of(z);
    return fromProducts(features.dot(a, b), norm(a), norm(b));
  }

  @Override
  public Function<String, float[]> distancesTo(List<String> patterns) {
    List<double[]> letters = Letters.of(patterns);
    Function<double[], double[]> dotsWith = features.dotsWith(letters);
    double[] norms = letters.stream().mapToDouble(this::norm).toArray();
    return text -> {
      double[] x = Letters.of(text);
      double norm = norm(x);
      double[] dots = dotsWith.apply(x);
      float[] distances = new float[dots.length];
      for (int p = 0; p < dots.length; p++) {
        distances[p] = (float) fromProducts(dots[p], norm, norms[p]);
      }
      return distances;
    };
  }

  private double norm(double[] x) {
    return Math.sqrt(features.dot(x, x));
  }

  private static double fromProducts(double dot, double xNorm, double zNorm) {
    if (xNorm == 0 || zNorm == 0) {
      return xNorm == zNorm ? 0 : 0.5;
    }
    double distance = 1 - dot / (xNorm * zNorm);
    return distance < 0 ? 0 : distance;
  }

  /** Registers {@code spectrum}. */
  public static final class Spectrum extends BuiltinKernel {
    /** Called by the service loader. */
    public Spectrum() {
      super("spectrum", "shared words of k letters", List.of(Width.GAMMA, WordFeatures.K));
    }

    @Override
    public Kernel<?> create(Options options) {
      // Without mismatches the size of the alphabet plays no part.
      return new WordKernel(
          new MismatchFeatures(options.integer("k"), 0, 2), options.number("gamma"));
    }
  }

  /** Registers {@code mismatch}. */
  public static final class Mismatch extends BuiltinKernel {
    /** Called by the service loader. */
    public Mismatch() {
      super(
          "mismatch",
          "shared words of k letters, some of which may differ",
          List.of(
              Width.GAMMA,
              WordFeatures.K,
              new Option("mismatches", "1", "letters of a word that may differ"),
              new Option("alphabet", "4", "letters that a mismatch can choose from")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new WordKernel(
          new MismatchFeatures(
              options.integer("k"), options.integer("mismatches"), options.integer("alphabet")),
          options.number("gamma"));
    }
  }

  /** Registers {@code subsequence}. */
  public static final class Subsequence extends BuiltinKernel {
    /** Called by the service loader. */
    public Subsequence() {
      super(
          "subsequence",
          "shared words of k letters with gaps",
          List.of(
              Width.GAMMA,
              WordFeatures.K,
              new Option("decay", "0.5", "weight that each skipped letter leaves")));
    }

    @Override
    public Kernel<?> create(Options options) {
      return new WordKernel(
          new SubsequenceFeatures(options.integer("k"), options.number("decay")),
          options.number("gamma"));
    }
  }
}
