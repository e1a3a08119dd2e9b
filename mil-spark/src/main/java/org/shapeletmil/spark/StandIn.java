package org.shapeletmil.spark;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Series;

/**
 * What a value is replaced by in a {@link Parcel}. The library's types are not {@link
 * Serializable}, so that no stored format can come to depend on them.
 */
interface StandIn extends Serializable {
  Object original() throws ReflectiveOperationException;

  /** Returns a stand-in, a plain copy, or the value itself. */
  static Object of(Object value) throws ReflectiveOperationException {
    if (value instanceof Series series) {
      return new Channels(
          IntStream.range(0, series.dimension())
              .mapToObj(series::channel)
              .toArray(double[][]::new));
    }
    if (value instanceof Bag bag && bag.isSinglePrecision()) {
      float[] values = new float[Math.multiplyExact(bag.size(), bag.dimension())];
      bag.copyInstances(0, bag.size(), values);
      return new FloatRows(bag.dimension(), values);
    }
    if (value instanceof Bag bag) {
      return new Rows(
          bag.dimension(),
          IntStream.range(0, bag.isSparse() ? bag.size() : 0)
              .mapToObj(bag::indices)
              .toArray(int[][]::new),
          IntStream.range(0, bag.size()).mapToObj(bag::values).toArray(double[][]::new));
    }
    if (value instanceof Classes classes) {
      return new Labels(classes.labels());
    }
    if (value instanceof TrainingOptions options) {
      return new Settings(options.asMap());
    }
    if (value instanceof Record && !(value instanceof Serializable)) {
      return Components.of(value);
    }
    if (value instanceof Optional<?> optional) {
      return new Maybe(optional.orElse(null));
    }
    if (value instanceof OptionalInt optional) {
      return new MaybeInt(optional.stream().toArray());
    }
    if (value instanceof OptionalLong optional) {
      return new MaybeLong(optional.stream().toArray());
    }
    if (value instanceof OptionalDouble optional) {
      return new MaybeDouble(optional.stream().toArray());
    }
    return plain(value);
  }

  /**
   * Copies views of collections. Hash tables are copied too, because one that is read back may have
   * another capacity and so another order, and sums would round otherwise than in local training.
   */
  private static Object plain(Object value) {
    boolean travels = value instanceof Serializable;
    if (value instanceof Map<?, ?> map && (!travels || map.getClass() == HashMap.class)) {
      return new LinkedHashMap<>(map);
    }
    if (value instanceof Set<?> set && (!travels || set.getClass() == HashSet.class)) {
      return new LinkedHashSet<>(set);
    }
    if (value instanceof Collection<?> items && (!travels || items instanceof List)) {
      return new ArrayList<>(items);
    }
    return value;
  }

  record Channels(double[][] channels) implements StandIn {
    @Override
    public Object original() {
      return Series.ofChannels(channels);
    }
  }

  record Rows(int dimension, int[][] indices, double[][] values) implements StandIn {
    @Override
    public Object original() {
      return indices.length == 0 ? Bag.of(values) : Bag.sparse(dimension, indices, values);
    }
  }

  record FloatRows(int dimension, float[] values) implements StandIn {
    @Override
    public Object original() {
      return Bag.ofFloats(values, dimension);
    }
  }

  record Labels(List<String> labels) implements StandIn {
    @Override
    public Object original() {
      return Classes.of(labels);
    }
  }

  record Settings(Map<String, String> values) implements StandIn {
    @Override
    public Object original() {
      return TrainingOptions.of(values);
    }
  }

  record Maybe(@Nullable Object value) implements StandIn {
    @Override
    public Object original() {
      return Optional.ofNullable(value);
    }
  }

  record MaybeInt(int[] value) implements StandIn {
    @Override
    public Object original() {
      return Arrays.stream(value).findAny();
    }
  }

  record MaybeLong(long[] value) implements StandIn {
    @Override
    public Object original() {
      return Arrays.stream(value).findAny();
    }
  }

  record MaybeDouble(double[] value) implements StandIn {
    @Override
    public Object original() {
      return Arrays.stream(value).findAny();
    }
  }

  record Components(Class<?> type, Object[] values) implements StandIn {
    static Components of(Object record) throws ReflectiveOperationException {
      RecordComponent[] components = record.getClass().getRecordComponents();
      Object[] values = new Object[components.length];
      for (int c = 0; c < values.length; c++) {
        components[c].getAccessor().setAccessible(true);
        values[c] = components[c].getAccessor().invoke(record);
      }
      return new Components(record.getClass(), values);
    }

    @Override
    public Object original() throws ReflectiveOperationException {
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(values);
    }
  }
}
