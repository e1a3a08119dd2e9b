package org.shapeletmil.io.internal.array;

import com.google.common.primitives.Doubles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

/**
 * How the numbers of an array are stored.
 *
 * @param kind {@code f} for IEEE floating point, {@code i} for signed and {@code u} for unsigned
 *     whole numbers
 * @param size the bytes of one number
 * @param order the order of those bytes
 * @param packing how a stored number becomes a value, unless it is one
 */
public record NumberType(char kind, int size, ByteOrder order, Optional<Packing> packing) {
  /**
   * A value is the stored number times {@code scale}, plus {@code offset}.
   *
   * @param fills the stored numbers that stand for a missing value
   */
  public record Packing(double scale, double offset, double[] fills) {
    double unpack(double stored) {
      return Doubles.contains(fills, stored) ? Double.NaN : stored * scale + offset;
    }
  }

  /** Describes numbers that are stored as they are. */
  public NumberType(char kind, int size, ByteOrder order) {
    this(kind, size, order, Optional.empty());
  }

  /** Returns this type under a packing. */
  public NumberType packed(Optional<Packing> how) {
    return new NumberType(kind, size, order, how);
  }

  /** Refuses sizes that cannot be decoded. */
  public NumberType {
    if (Integer.bitCount(size) != 1 || size > Double.BYTES || (kind == 'f' && size == 1)) {
      throw Errors.refusal(
          "numbers of " + size + " bytes cannot be read", "save them as float32 or float64");
    }
  }

  boolean fitsFloat() {
    return packing.isEmpty() && size <= (kind == 'f' ? Float.BYTES : Short.BYTES);
  }

  /** Decodes the first {@code count} numbers of a type that {@link #fitsFloat}. */
  void decode(byte[] stored, int count, float[] target, int start) {
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(order);
    if (size == Float.BYTES) {
      bytes.asFloatBuffer().get(target, start, count);
    } else if (kind == 'f') {
      short[] halves = new short[count];
      bytes.asShortBuffer().get(halves);
      for (int j = 0; j < count; j++) {
        target[start + j] = half(halves[j]);
      }
    } else {
      for (int j = 0; j < count; j++) {
        target[start + j] = (float) whole(bytes, j);
      }
    }
  }

  /** Decodes the first {@code count} numbers. */
  void decode(byte[] stored, int count, double[] target, int start) {
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(order);
    if (kind == 'f' && size == Double.BYTES && packing.isEmpty()) {
      bytes.asDoubleBuffer().get(target, start, count);
      return;
    }
    for (int j = 0; j < count; j++) {
      target[start + j] = number(bytes, j);
    }
  }

  /** Spells a number as a label or an id: a long one keeps all its digits. */
  String word(byte[] stored, int index) {
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(order);
    if (kind != 'f' && (packing.isEmpty() || number(bytes, index) == stored(bytes, index))) {
      long whole = whole(bytes, index);
      return kind == 'u' ? Long.toUnsignedString(whole) : Long.toString(whole);
    }
    double value = number(bytes, index);
    return fitsFloat() && value != Math.rint(value)
        ? Float.toString((float) value)
        : Numbers.format(value);
  }

  private double number(ByteBuffer bytes, int index) {
    double stored = stored(bytes, index);
    return packing.isEmpty() ? stored : packing.get().unpack(stored);
  }

  private double stored(ByteBuffer bytes, int index) {
    if (kind != 'f') {
      long whole = whole(bytes, index);
      return (double) whole + (kind == 'u' && whole < 0 ? 0x1p64 : 0);
    }
    return switch (size) {
      case Short.BYTES -> half(bytes.getShort(index * size));
      case Float.BYTES -> bytes.getFloat(index * size);
      default -> bytes.getDouble(index * size);
    };
  }

  private long whole(ByteBuffer bytes, int index) {
    long signed =
        switch (size) {
          case Byte.BYTES -> bytes.get(index);
          case Short.BYTES -> bytes.getShort(index * size);
          case Integer.BYTES -> bytes.getInt(index * size);
          default -> bytes.getLong(index * size);
        };
    return kind == 'u' ? signed & (-1L >>> (Long.SIZE - Byte.SIZE * size)) : signed;
  }

  /**
   * Moved to a float's places, the bits of a finite half are its value over 2^112, as the biases of
   * the exponents are 15 and 127. The highest exponent stays the highest, for infinities and NaN.
   */
  private static float half(short half) {
    int bits = (half & 0x8000) << 16 | (half & 0x7fff) << 13;
    return (half & 0x7c00) == 0x7c00
        ? Float.intBitsToFloat(bits | 0x7f800000)
        : Float.intBitsToFloat(bits) * 0x1p112f;
  }
}
