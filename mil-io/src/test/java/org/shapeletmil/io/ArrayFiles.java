package org.shapeletmil.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Finds the arrays that NumPy, h5py and openpyxl wrote for these tests, and makes more. */
final class ArrayFiles {
  static final Path ARRAYS = Path.of("../mil-io/src/test/resources/arrays");
  static final Path SLIDES = Path.of("../mil-io/src/test/resources/slides");

  private ArrayFiles() {}

  /** Returns a .npy file of version 1. */
  static byte[] npy(String type, boolean fortran, String shape, byte[] content) {
    byte[] header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape)
            .getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(10 + header.length + content.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length)
        .put(header)
        .put(content)
        .array();
  }

  static byte[] npy(String shape, float... values) {
    return npy(">f4", false, shape, bigEndian(values));
  }

  static byte[] bigEndian(float... values) {
    ByteBuffer content = ByteBuffer.allocate(values.length * Float.BYTES);
    content.asFloatBuffer().put(values);
    return content.array();
  }
}
