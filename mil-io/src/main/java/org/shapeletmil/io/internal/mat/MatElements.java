package org.shapeletmil.io.internal.mat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Limits;

/**
 * Holds the sizes that a MAT file declares to the bytes that it has. The MAT library allocates
 * whatever is declared, and recurses as deep as the file nests.
 */
final class MatElements {
  private static final int HEADER = 128;
  private static final int TAG = 8;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int BYTES = 2;
  private static final int DOUBLES = 9;
  private static final int LOGICAL_FLAG = 0x200;
  private static final int SPARSE_CLASS = 5;
  private static final int OPAQUE_CLASS = 17;

  /** An array starts with two words of flags in one element, and its dimensions in the next. */
  private static final int DIMENSIONS_AT = 16;

  private MatElements() {}

  /** Returns the file without compression. */
  static byte[] inflateAndCheck(byte[] file) throws IOException {
    if (file.length < HEADER) {
      throw new EOFException();
    }
    ByteOrder order = file[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer stored = ByteBuffer.wrap(file).order(order);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    plain.write(file, 0, HEADER);
    for (int at = HEADER; at < file.length; ) {
      int size = sizeAt(stored, at, file.length);
      if (stored.getInt(at) == COMPRESSED) {
        inflate(new ByteArrayInputStream(file, at + TAG, size), plain, file.length);
      } else {
        plain.write(file, at, TAG + size);
      }
      at += TAG + size;
    }
    byte[] content = plain.toByteArray();
    check(ByteBuffer.wrap(content).order(order), HEADER, content.length, 0);
    return content;
  }

  private static void inflate(InputStream compressed, ByteArrayOutputStream plain, int fileSize)
      throws IOException {
    try (InputStream in = new InflaterInputStream(compressed)) {
      byte[] block = new byte[1 << 13];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        plain.write(block, 0, count);
        Limits.checkExpansion(fileSize, plain.size());
      }
    } catch (ZipException e) {
      throw new InputException("the MAT file is damaged (" + e.getMessage() + ")", e);
    }
  }

  private static void check(ByteBuffer file, int from, int to, int depth) {
    if (depth > Limits.NESTING) {
      throw new InputException("its arrays nest deeper than the limit of " + Limits.NESTING);
    }
    for (long at = from; at < to; ) {
      int start = (int) at;
      boolean packed = to - start >= TAG && file.getInt(start) >>> 16 != 0;
      int size = packed ? 0 : sizeAt(file, start, to);
      if (file.getInt(start) == MATRIX && size > 0) {
        check(file, start + TAG, start + TAG + size, depth + 1);
        checkDimensions(file, start + TAG, size);
        mendLogical(file, start + TAG, size);
      }
      at += TAG + (size + 7L) / TAG * TAG;
    }
  }

  private static void checkDimensions(ByteBuffer file, int start, int size) {
    if (size < DIMENSIONS_AT + TAG) {
      throw beyondTheFile();
    }
    int arrayClass = file.getInt(start + TAG) & 0xff;
    if (arrayClass == OPAQUE_CLASS) {
      return;
    }
    int bytes = sizeAt(file, start + DIMENSIONS_AT, start + size);
    double elements = 1;
    for (int offset = 0; offset + Integer.BYTES <= bytes; offset += Integer.BYTES) {
      long dimension = Integer.toUnsignedLong(file.getInt(start + DIMENSIONS_AT + TAG + offset));
      if (dimension > Math.max(size, Limits.FEATURES)) {
        throw beyondTheFile();
      }
      elements *= (double) dimension;
    }
    if (elements > size && arrayClass != SPARSE_CLASS) {
      throw beyondTheFile();
    }
  }

  /** MATLAB stores a byte for each entry of a sparse logical matrix, and tags them as doubles. */
  private static void mendLogical(ByteBuffer file, int start, int size) {
    if ((file.getInt(start + TAG) & (LOGICAL_FLAG | 0xff)) != (LOGICAL_FLAG | SPARSE_CLASS)) {
      return;
    }
    int last = start;
    for (long at = start; at < start + size; ) {
      last = (int) at;
      at +=
          TAG
              + (file.getInt(last) >>> 16 != 0
                  ? 0
                  : (file.getInt(last + Integer.BYTES) + 7L) / TAG * TAG);
    }
    int tag = file.getInt(last);
    // Real doubles would start with the zeros of 1.0, or on a big-endian machine with 0x3f.
    if ((tag & 0xffff) == DOUBLES
        && (tag >>> 16 != 0 || (last + TAG < start + size && file.get(last + TAG) == 1))) {
      file.putInt(last, tag - DOUBLES + BYTES);
    }
  }

  private static int sizeAt(ByteBuffer file, int at, int end) {
    int size = end - at < TAG ? -1 : file.getInt(at + Integer.BYTES);
    if (size < 0 || size > end - at - TAG) {
      throw beyondTheFile();
    }
    return size;
  }

  private static InputException beyondTheFile() {
    return new InputException(
        "the MAT file is cut short or damaged: it declares more data than it holds");
  }
}
