package org.shapeletmil.api.internal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.StagedView;

/** A bag's own instances, scaled. Features beyond those of the training data are left out. */
final class VectorsView implements StagedView<Bag> {
  /** A larger bag is read anew for each view, so that it is never in memory twice. */
  private static final long MOST_HELD_VALUES = 1 << 24;

  private final FeatureScaler scaler;
  private final boolean unitLength;
  private final Supplier<FloatScaler> floats;

  VectorsView(FeatureScaler scaler, boolean unitLength) {
    this.scaler = scaler;
    this.unitLength = unitLength;
    floats = Suppliers.memoize(() -> new FloatScaler(scaler));
  }

  /** Reads a lazy bag. */
  private record Load() implements Function<Sample, Bag> {
    @Override
    public Bag apply(Sample sample) {
      Bag bag = (Bag) sample;
      return bag.isLazy() && (long) bag.size() * bag.dimension() <= MOST_HELD_VALUES
          ? bag.select(IntStream.range(0, bag.size()).toArray())
          : bag;
    }
  }

  @Override
  public Function<Sample, Bag> stage() {
    return new Load();
  }

  @Override
  public Instances finish(Bag bag) {
    return instances(bag);
  }

  @Override
  public Instances instances(Sample sample) {
    Bag bag = (Bag) sample;
    if (scaler.isSparse()) {
      Bag stored = bag.toSparse();
      return Instances.of(IntStream.range(0, bag.size()).mapToObj(i -> sparse(stored, i)).toList());
    }
    int dimension = scaler.dimension();
    if (bag.isSinglePrecision() && bag.dimension() == dimension) {
      return floats.get().instances(bag, unitLength);
    }
    float[] data = new float[Math.multiplyExact(bag.size(), dimension)];
    for (int i = 0; i < bag.size(); i++) {
      double[] values = bag.instance(i);
      for (int j = 0; j < dimension; j++) {
        data[i * dimension + j] = scaler.scale(j, j < values.length ? values[j] : 0);
      }
      normalise(data, i * dimension, (i + 1) * dimension);
    }
    return DenseInstances.ofRows(data, dimension);
  }

  private Instance sparse(Bag bag, int instance) {
    int[] features = bag.indices(instance);
    double[] stored = bag.values(instance);
    float[] values = new float[features.length];
    int count = 0;
    for (int j = 0; j < features.length && features[j] < scaler.dimension(); j++) {
      values[count] = scaler.scale(features[j], stored[j]);
      features[count] = features[j];
      count += values[count] == 0 ? 0 : 1;
    }
    normalise(values, 0, count);
    return new Instance.Sparse(
        scaler.dimension(), Arrays.copyOf(features, count), Arrays.copyOf(values, count));
  }

  private void normalise(float[] values, int from, int to) {
    if (!unitLength) {
      return;
    }
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += (double) values[j] * values[j];
    }
    double factor = sum > 0 ? 1 / Math.sqrt(sum) : 0;
    for (int j = from; j < to; j++) {
      values[j] = (float) (values[j] * factor);
    }
  }

  @Override
  public Match locate(Sample sample, int instance) {
    Bag bag = (Bag) sample;
    return at(instance, bag.isSparse() ? new double[0] : bag.values(instance));
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    Arrays.setAll(importance[0], i -> importance[0][i] + credit[i]);
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    if (scaler.isSparse() || unitLength || pattern.dimension() != scaler.dimension()) {
      return Optional.empty();
    }
    double[] values = pattern.toArray();
    Arrays.setAll(values, j -> scaler.unscale(j, values[j]));
    return Optional.of(at(instance, values));
  }

  private static Match at(int instance, double[] values) {
    return new Match(instance, 1, 1, 0, ImmutableDoubleArray.copyOf(values), "");
  }
}
