package org.shapeletmil.spark;

import com.google.common.cache.CacheBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A value that is broadcast as a {@link Parcel}, and opened once in each JVM.
 *
 * @param <T> the value, which all tasks of an executor use at once
 */
final class Shared<T> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** A value travels in pieces of about this size, because one array ends at 2 GB. */
  static final int PIECE_BYTES = 16 << 20;

  /**
   * The open values, by the identity of their first piece. Spark keeps that array for as long as
   * the broadcast is in use, and offers tasks no other place that lasts.
   */
  private static final ConcurrentMap<byte[], Object> OPEN =
      CacheBuilder.newBuilder().weakKeys().softValues().<byte[], Object>build().asMap();

  private final List<Broadcast<byte[]>> pieces = new ArrayList<>();

  private transient volatile @Nullable T value;

  Shared(JavaSparkContext spark, T value) {
    Parcel.write(value, new Cutter(spark, pieces));
    // Under a local master, tasks need no second copy.
    this.value = value;
    OPEN.put(pieces.get(0).value(), value);
  }

  @SuppressWarnings("unchecked") // The constructor wrote a T.
  T value() {
    T known = value;
    if (known == null) {
      known = (T) OPEN.computeIfAbsent(pieces.get(0).value(), first -> open());
      value = known;
    }
    return known;
  }

  private Object open() {
    return Parcel.read(
        new SequenceInputStream(
            Collections.enumeration(
                pieces.stream().map(piece -> new ByteArrayInputStream(piece.value())).toList())));
  }

  @Override
  public void close() {
    OPEN.remove(pieces.get(0).value());
    pieces.forEach(Broadcast::destroy);
  }

  /** Broadcasts what is written to it, a piece at a time. */
  private static final class Cutter extends OutputStream {
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final JavaSparkContext spark;
    private final List<Broadcast<byte[]>> pieces;

    Cutter(JavaSparkContext spark, List<Broadcast<byte[]>> pieces) {
      this.spark = spark;
      this.pieces = pieces;
    }

    @Override
    public void write(int oneByte) {
      buffer.write(oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (buffer.size() + length > PIECE_BYTES) {
        cut();
      }
      buffer.write(bytes, offset, length);
    }

    @Override
    public void close() {
      cut();
    }

    private void cut() {
      pieces.add(spark.broadcast(buffer.toByteArray()));
      buffer.reset();
    }
  }
}
