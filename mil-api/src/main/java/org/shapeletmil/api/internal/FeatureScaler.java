package org.shapeletmil.api.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;

/**
 * Maps a feature's value v to {@code (v - centre) * factor}. Dense features are centred, which
 * keeps single precision exact enough; sparse ones are not. A missing value becomes 0.
 *
 * @param dimension the number of features
 * @param centres by feature; empty if the features stay sparse
 * @param factors by feature, 0 for a constant one; empty if all are 1
 */
record FeatureScaler(int dimension, double[] centres, double[] factors) {
  /** With more non-zeros than this share, dense instances are faster. */
  private static final double SPARSE_SHARE = 0.25;

  /** A feature whose range is below this share of its size varies only by rounding. */
  private static final double CONSTANT = 1e-12;

  /**
   * Returns whether the data is mostly zeros; unless {@code anyStorage}, only if it is stored as
   * sparse.
   */
  static boolean staysSparse(Dataset data, boolean anyStorage) {
    if (!data.schema().sparse() && !anyStorage) {
      return false;
    }
    double stored = 0;
    double instances = 0;
    for (Sample sample : data.samples()) {
      instances += sample.size();
      for (int i = 0; i < sample.size(); i++) {
        for (double value : ((Bag) sample).values(i)) {
          stored += value != 0 || !anyStorage ? 1 : 0;
        }
      }
    }
    return stored < SPARSE_SHARE * instances * data.schema().dimension();
  }

  static FeatureScaler fit(Dataset data, Scaling scaling, boolean anyStorage) {
    int dimension = data.schema().dimension();
    boolean sparse = staysSparse(data, anyStorage);

    boolean scaled = scaling != Scaling.NONE && !(sparse && scaling == Scaling.UNIT);
    double[] centres = new double[sparse ? 0 : dimension];
    double[] factors = new double[scaled ? dimension : 0];
    if (scaled || !sparse) {
      StatsAccumulator[] features = summarise(data);
      Arrays.setAll(centres, j -> features[j].count() == 0 ? 0 : features[j].mean());
      Arrays.setAll(factors, j -> factor(features[j], scaling));
    }
    return new FeatureScaler(dimension, centres, factors);
  }

  private static StatsAccumulator[] summarise(Dataset data) {
    StatsAccumulator[] features = new StatsAccumulator[data.schema().dimension()];
    Arrays.setAll(features, j -> new StatsAccumulator());
    long[] listed = new long[features.length];
    long instances = 0;
    for (Sample sample : data.samples()) {
      Bag bag = (Bag) sample;
      instances += bag.size();
      for (int i = 0; i < bag.size(); i++) {
        int[] indices = bag.indices(i);
        double[] values = bag.values(i);
        for (int j = 0; j < indices.length; j++) {
          listed[indices[j]]++;
          if (!Double.isNaN(values[j])) {
            features[indices[j]].add(values[j]);
          }
        }
      }
    }
    for (int j = 0; j < features.length; j++) {
      features[j].addAll(zeros(instances - listed[j]));
    }
    return features;
  }

  /** Returns the summary of many zeros, built by doubling. */
  private static StatsAccumulator zeros(long count) {
    StatsAccumulator zeros = new StatsAccumulator();
    for (long bit = Long.highestOneBit(count); bit > 0; bit >>= 1) {
      zeros.addAll(zeros.snapshot());
      if ((count & bit) != 0) {
        zeros.add(0);
      }
    }
    return zeros;
  }

  private static double factor(StatsAccumulator feature, Scaling scaling) {
    if (feature.count() == 0
        || feature.max() - feature.min() <= CONSTANT * Math.abs(feature.mean())) {
      return 0;
    }
    double size =
        scaling == Scaling.RANGE
            ? feature.max() - feature.min()
            : feature.populationStandardDeviation();
    return size > 0 && Double.isFinite(size) ? 1 / size : 0;
  }

  /** Reads what {@link #statistics} wrote. */
  static FeatureScaler of(ImmutableDoubleArray statistics) {
    checkArgument(statistics.length() >= 2, "the statistics of vectors are too short");
    int dimension = (int) statistics.get(0);
    int centres = (int) statistics.get(1);
    int factors = statistics.length() - 2 - centres;
    checkArgument(
        dimension > 0
            && (centres == 0 || centres == dimension)
            && (factors == 0 || factors == dimension),
        "the statistics of vectors do not fit their dimension");
    return new FeatureScaler(
        dimension,
        statistics.subArray(2, 2 + centres).toArray(),
        statistics.subArray(2 + centres, statistics.length()).toArray());
  }

  /** Returns the dimension, the number of centres, the centres and the factors. */
  ImmutableDoubleArray statistics() {
    return ImmutableDoubleArray.builder()
        .add(dimension)
        .add(centres.length)
        .addAll(centres)
        .addAll(factors)
        .build();
  }

  boolean isSparse() {
    return centres.length == 0;
  }

  float scale(int feature, double value) {
    double centred = isSparse() ? value : value - centres[feature];
    return Double.isNaN(value)
        ? 0
        : (float) (factors.length == 0 ? centred : centred * factors[feature]);
  }

  double unscale(int feature, double value) {
    double factor = factors.length == 0 ? 1 : factors[feature];
    return centres[feature] + (factor == 0 ? 0 : value / factor);
  }
}
