package org.shapeletmil.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Packs the library's values as bytes for the way between the JVMs of one Spark application. Spark
 * shuffles, collects and broadcasts only numbers and arrays of them, so it does not matter which
 * serializer it is set to, nor which classes are registered with it. Nothing is ever stored in this
 * form.
 */
final class Parcel {
  private Parcel() {}

  static byte[] pack(Object value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    write(value, buffer);
    return buffer.toByteArray();
  }

  static Object open(byte[] parcel) {
    return read(new ByteArrayInputStream(parcel));
  }

  /** Writes a value, and closes the stream. */
  static void write(Object value, OutputStream target) {
    try (ObjectOutputStream out = new Packer(target)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot send a " + value.getClass().getName(), e);
    }
  }

  static Object read(InputStream source) {
    try (ObjectInputStream in = new Unpacker(source)) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "cannot open what was sent; do the driver and the executors run the same jars?", e);
    }
  }

  private static final class Packer extends ObjectOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      try {
        return StandIn.of(value);
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
      }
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
}
