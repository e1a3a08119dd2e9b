package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;

/**
 * Spells a vector in a model file: a short one as a JSON array, a long one as a string of its
 * binary numbers in Base64, which takes half the room and needs no parsing.
 */
final class Vectors {
  private static final int LONGEST_PLAIN = 32;
  private static final String FLOATS = "f32:";
  private static final String DOUBLES = "f64:";

  private Vectors() {}

  static void write(float[] values, JsonGenerator json) throws IOException {
    if (values.length <= LONGEST_PLAIN) {
      json.writeStartArray();
      for (float value : values) {
        json.writeNumber(value);
      }
      json.writeEndArray();
    } else {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES).order(LITTLE_ENDIAN);
      bytes.asFloatBuffer().put(values);
      json.writeString(FLOATS + Base64.getEncoder().encodeToString(bytes.array()));
    }
  }

  static void write(ImmutableDoubleArray vector, JsonGenerator json) throws IOException {
    // NaN has many spellings in binary, and equal models must give equal bytes.
    double[] values = vector.stream().map(v -> Double.isNaN(v) ? Double.NaN : v).toArray();
    if (values.length <= LONGEST_PLAIN) {
      json.writeArray(values, 0, values.length);
    } else if (Arrays.stream(values).allMatch(value -> (float) value == value)) {
      write(narrowed(values), json);
    } else {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(values);
      json.writeString(DOUBLES + Base64.getEncoder().encodeToString(bytes.array()));
    }
  }

  /** Returns the numbers in a packed vector. */
  static double[] unpack(String text) {
    boolean single = text.startsWith(FLOATS);
    checkArgument(single || text.startsWith(DOUBLES), "a packed vector starts with f32: or f64:");
    ByteBuffer bytes =
        ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(FLOATS.length())))
            .order(LITTLE_ENDIAN);
    int size = single ? Float.BYTES : Double.BYTES;
    checkArgument(bytes.remaining() % size == 0, "a packed vector ends within a number");
    double[] values = new double[bytes.remaining() / size];
    Arrays.setAll(values, j -> single ? bytes.getFloat(j * size) : bytes.getDouble(j * size));
    return values;
  }

  static float[] narrowed(double[] values) {
    float[] floats = new float[values.length];
    for (int j = 0; j < floats.length; j++) {
      floats[j] = (float) values[j];
    }
    return floats;
  }
}
