package org.shapeletmil.cli.internal.worker;

import com.google.common.primitives.Booleans;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/**
 * One frame from Python. A frame is a number of fields, each a name, a letter for its type, a count
 * and that many items. All numbers are little-endian, counts have 32 bits, and a text is a count
 * and as many bytes of UTF-8.
 *
 * <p>The types are {@code s} for texts, {@code d} for doubles, {@code b} for bytes, and {@code x}
 * for blocks of samples. A block is {@code S} for series or {@code B} for bags, {@code d} or {@code
 * f} for the precision, the numbers of samples, rows and columns, and then the values. So no array
 * has to hold more than one sample.
 */
final class Request {
  private final Map<String, List<String>> texts = new HashMap<>();
  private final Map<String, double[]> numbers = new HashMap<>();
  private final Map<String, byte[]> bytes = new HashMap<>();
  private final List<Sample> samples = new ArrayList<>();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13).order(ByteOrder.LITTLE_ENDIAN);
  private final DataInputStream in;

  /** The first sample that was refused. The frame is still read to its end. */
  private @Nullable InputException refusal;

  /**
   * Reads a frame.
   *
   * @throws EOFException if Python has gone
   */
  Request(DataInputStream in) throws IOException {
    this.in = in;
    for (int fields = count(); fields > 0; fields--) {
      String name = readText();
      char type = (char) in.readUnsignedByte();
      int count = count();
      switch (type) {
        case 'd' -> numbers.put(name, doubles(count));
        case 'b' -> bytes.put(name, readBytes(count));
        case 's' -> {
          List<String> items = new ArrayList<>();
          while (items.size() < count) {
            items.add(readText());
          }
          texts.put(name, items);
        }
        case 'x' -> {
          for (int block = 0; block < count; block++) {
            readBlock();
          }
        }
        default -> throw new IOException("a field has the unknown type " + type);
      }
    }
  }

  private int count() throws IOException {
    return Integer.reverseBytes(in.readInt());
  }

  private byte[] readBytes(int count) throws IOException {
    byte[] read = new byte[count];
    in.readFully(read);
    return read;
  }

  private String readText() throws IOException {
    return new String(readBytes(count()), StandardCharsets.UTF_8);
  }

  private double[] doubles(int count) throws IOException {
    double[] values = new double[count];
    for (int at = 0, part; at < count; at += part) {
      part = Math.min(count - at, buffer.capacity() / Double.BYTES);
      in.readFully(buffer.array(), 0, part * Double.BYTES);
      buffer.asDoubleBuffer().get(values, at, part);
    }
    return values;
  }

  private float[] floats(int count) throws IOException {
    float[] values = new float[count];
    for (int at = 0, part; at < count; at += part) {
      part = Math.min(count - at, buffer.capacity() / Float.BYTES);
      in.readFully(buffer.array(), 0, part * Float.BYTES);
      buffer.asFloatBuffer().get(values, at, part);
    }
    return values;
  }

  private void readBlock() throws IOException {
    boolean series = in.readUnsignedByte() == 'S';
    boolean single = in.readUnsignedByte() == 'f';
    int count = count();
    int rows = count();
    int columns = count();
    for (int k = 0; k < count; k++) {
      try {
        if (single) {
          samples.add(Bag.ofFloats(floats(Math.multiplyExact(rows, columns)), columns));
        } else {
          double[][] values = new double[rows][];
          for (int row = 0; row < rows; row++) {
            values[row] = doubles(columns);
          }
          samples.add(series ? Series.ofChannels(values) : Bag.of(values));
        }
      } catch (InputException e) {
        refusal = refusal == null ? e.about("sample " + samples.size()) : refusal;
      }
    }
  }

  List<String> texts(String name) {
    return texts.getOrDefault(name, List.of());
  }

  String text(String name) {
    return String.join("", texts(name));
  }

  double[] numbers(String name) {
    return numbers.getOrDefault(name, new double[0]);
  }

  Optional<byte[]> bytes(String name) {
    return Optional.ofNullable(bytes.get(name));
  }

  /**
   * Returns the samples with whatever is known of them. Their ids are their positions, counted from
   * 0.
   *
   * @param labels by the class numbers in the field {@code y}; empty if that holds targets
   */
  Dataset data(List<String> labels) {
    if (refusal != null) {
      throw refusal;
    }
    List<String> strings = texts("strings");
    double[] y = numbers("y");
    double[] weights = numbers("weights");
    Dataset.Builder builder = Dataset.builder().names(texts("names"));
    for (int row = 0; row < samples.size() + strings.size(); row++) {
      builder.add(
          Integer.toString(row),
          strings.isEmpty() ? samples.get(row) : string(row),
          labels.isEmpty() || y.length == 0 ? null : labels.get((int) y[row]),
          weights.length == 0 ? 1 : weights[row]);
    }
    Dataset data = builder.build().withGroups(texts("groups"));
    if (y.length == 0 || !labels.isEmpty()) {
      return data;
    }
    List<Boolean> events = Arrays.stream(numbers("events")).mapToObj(event -> event != 0).toList();
    return events.isEmpty() ? data.withTargets(y) : data.withSurvival(y, Booleans.toArray(events));
  }

  private Sample string(int row) {
    try {
      return new Sequence(texts("strings").get(row));
    } catch (InputException e) {
      throw e.about("sample " + row);
    }
  }
}
