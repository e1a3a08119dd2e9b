package org.shapeletmil.cli.internal.worker;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** One frame to Python, laid out as a {@link Request} is. Its field {@code is} says what it is. */
final class Reply {
  private final List<ByteBuffer> fields = new ArrayList<>();

  Reply(String is) {
    texts("is", List.of(is));
  }

  @CanIgnoreReturnValue
  Reply text(String name, Object text) {
    return texts(name, List.of(text.toString()));
  }

  @CanIgnoreReturnValue
  Reply texts(String name, List<String> texts) {
    List<byte[]> encoded =
        texts.stream().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
    ByteBuffer field =
        field(
            name,
            's',
            texts.size(),
            encoded.stream().mapToLong(one -> Integer.BYTES + (long) one.length).sum());
    encoded.forEach(one -> field.putInt(one.length).put(one));
    return this;
  }

  @CanIgnoreReturnValue
  Reply numbers(String name, double... numbers) {
    return rows(name, List.of(numbers));
  }

  /** Adds the rows one after another. */
  @CanIgnoreReturnValue
  Reply rows(String name, List<double[]> rows) {
    long count = rows.stream().mapToLong(row -> row.length).sum();
    DoubleBuffer values = field(name, 'd', count, count * Double.BYTES).asDoubleBuffer();
    rows.forEach(values::put);
    return this;
  }

  @CanIgnoreReturnValue
  Reply bytes(String name, byte[] bytes) {
    field(name, 'b', bytes.length, bytes.length).put(bytes);
    return this;
  }

  private ByteBuffer field(String name, char type, long count, long size) {
    ByteBuffer field =
        ByteBuffer.allocate(Math.toIntExact(2L * Integer.BYTES + name.length() + 1 + size))
            .order(ByteOrder.LITTLE_ENDIAN);
    fields.add(field);
    return field
        .putInt(name.length())
        .put(name.getBytes(StandardCharsets.US_ASCII))
        .put((byte) type)
        .putInt((int) count);
  }

  void writeTo(DataOutputStream out) throws IOException {
    out.writeInt(Integer.reverseBytes(fields.size()));
    for (ByteBuffer field : fields) {
      out.write(field.array(), field.arrayOffset(), field.capacity());
    }
    out.flush();
  }
}
