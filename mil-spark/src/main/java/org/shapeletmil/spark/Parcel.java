package org.shapeletmil.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Series;

/**
 * Carries one of the library's values between the JVMs of one Spark application. The library's
 * types are not {@link Serializable}, so that no stored format can come to depend on them; here a
 * record travels as its components. Nothing is ever stored in this form.
 *
 * @param <T> the value
 */
final class Parcel<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  Parcel(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Packer(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  @SuppressWarnings("unchecked") // The constructor wrote a T.
  T open() {
    try (ObjectInputStream in = new Unpacker(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "the driver and an executor run different versions of the library", e);
    }
  }

  /** What a value is replaced by on the way. */
  private interface StandIn extends Serializable {
    Object original() throws ReflectiveOperationException;
  }

  private static final class Packer extends ObjectOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      if (value instanceof Series series) {
        double[][] channels =
            IntStream.range(0, series.dimension())
                .mapToObj(series::channel)
                .toArray(double[][]::new);
        return new Channels(channels);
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
      return value instanceof Record && !(value instanceof Serializable)
          ? Components.of(value)
          : value;
    }
  }

  private static final class Unpacker extends ObjectInputStream {
    Unpacker(InputStream in) throws IOException {
      super(in);
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object value) throws IOException {
      try {
        return value instanceof StandIn standIn ? standIn.original() : value;
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
      }
    }
  }

  private record Channels(double[][] channels) implements StandIn {
    @Override
    public Object original() {
      return Series.ofChannels(channels);
    }
  }

  private record Rows(int dimension, int[][] indices, double[][] values) implements StandIn {
    @Override
    public Object original() {
      return indices.length == 0 ? Bag.of(values) : Bag.sparse(dimension, indices, values);
    }
  }

  private record Labels(List<String> labels) implements StandIn {
    @Override
    public Object original() {
      return Classes.of(labels);
    }
  }

  private record Components(Class<?> type, Object[] values) implements StandIn {
    static Components of(Object record) throws IOException {
      RecordComponent[] components = record.getClass().getRecordComponents();
      Object[] values = new Object[components.length];
      try {
        for (int c = 0; c < values.length; c++) {
          components[c].getAccessor().setAccessible(true);
          values[c] = components[c].getAccessor().invoke(record);
        }
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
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
