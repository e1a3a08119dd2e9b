package org.shapeletmil.io.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;

/**
 * NumPy's file of one array, in versions 1 to 3: a signature, a Python dictionary that gives the
 * type, the order and the shape, and then the entries.
 */
final class Npy {
  static final String SIGNATURE = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 20;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)(\\w)(\\d{0,8})|\\[)");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\sL,]*)\\)");

  private Npy() {}

  /**
   * Returns the array in a file that reads cheaply from its start, and through {@code whole}
   * anywhere.
   */
  static Variable read(String name, Bytes start, Errors.Reading<Bytes> whole) throws IOException {
    byte[] preamble = start.read(0, SIGNATURE.length() + 2 + Integer.BYTES);
    ByteBuffer fields = ByteBuffer.wrap(preamble).order(ByteOrder.LITTLE_ENDIAN);
    int version = fields.get(SIGNATURE.length());
    int at = SIGNATURE.length() + 2;
    int length = version == 1 ? Short.toUnsignedInt(fields.getShort(at)) : fields.getInt(at);
    at += version == 1 ? Short.BYTES : Integer.BYTES;
    if (!new String(preamble, ISO_8859_1).startsWith(SIGNATURE)
        || version < 1
        || version > 3
        || length > LONGEST_HEADER) {
      throw damaged();
    }
    String header = new String(start.read(at, length), UTF_8);
    long address = (long) at + length;
    int[] shape =
        Splitter.onPattern("[\\sL,]+")
            .omitEmptyStrings()
            .splitToStream(field(SHAPE, header).group(1))
            .mapToInt(Npy::axis)
            .toArray();
    boolean fortran = field(ORDER, header).group(1).equals("True");
    Matcher type = field(TYPE, header);
    char kind = type.group(2) == null ? 'V' : type.group(2).charAt(0);
    int size = Strings.isNullOrEmpty(type.group(3)) ? 0 : Integer.parseInt(type.group(3));
    ByteOrder order = ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return switch (kind) {
      case 'f', 'i', 'u', 'b' -> {
        Variable numbers =
            Variable.ofNumbers(
                name,
                shape,
                () ->
                    NumberArray.at(
                        whole.run(),
                        address,
                        new NumberType(kind == 'b' ? 'u' : kind, size, order),
                        shape,
                        fortran));
        yield kind != 'b'
            ? numbers
            : new Variable(
                name,
                shape,
                numbers.numbers(),
                () ->
                    Lists.transform(
                        numbers.words().run(), bit -> bit.equals("0") ? "False" : "True"));
      }
      case 'S' -> text(name, shape, start, address, size, UTF_8);
      case 'U' ->
          text(
              name,
              shape,
              start,
              address,
              size * Integer.BYTES,
              Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE"));
      case 'O' ->
          Variable.unusable(
              name,
              shape,
              "Python objects, which are never loaded, as that can run code",
              objectsRemedy(name, shape));
      default ->
          Variable.unusable(
              name,
              shape,
              "records, dates or complex numbers",
              "save plain arrays of real numbers");
    };
  }

  private static String objectsRemedy(String name, int[] shape) {
    return "if you trust the file, convert it in Python: import numpy as np; "
        + (name.isEmpty() && shape.length == 0
            ? "np.savez('out.npz', **np.load('FILE', allow_pickle=True).item())"
            : name.isEmpty()
                ? "[np.save(f'sample{i}.npy', np.asarray(a, float)) for i, a in enumerate(np.load('FILE', allow_pickle=True))]"
                : "np.savez('out.npz', **{k: np.array(a.tolist()) for k, a in np.load('FILE', allow_pickle=True).items()})");
  }

  private static Variable text(
      String name, int[] shape, Bytes bytes, long address, int width, Charset charset) {
    return Variable.ofText(
        name,
        shape,
        () -> {
          byte[] stored =
              bytes.read(address, LongMath.saturatedMultiply(Variable.count(shape), width));
          return IntStream.range(0, (int) Variable.count(shape))
              .mapToObj(i -> new String(stored, i * width, width, charset))
              .map(CharMatcher.is('\0')::trimTrailingFrom)
              .toList();
        });
  }

  private static int axis(String digits) {
    Integer length = Ints.tryParse(digits);
    if (length == null) {
      throw new InputException("an axis of length " + Errors.quote(digits) + " is too long");
    }
    return length;
  }

  private static Matcher field(Pattern pattern, String header) {
    Matcher field = pattern.matcher(header);
    if (!field.find()) {
      throw damaged();
    }
    return field;
  }

  private static InputException damaged() {
    return new InputException("the NumPy header is damaged, or of a version after 3");
  }
}
