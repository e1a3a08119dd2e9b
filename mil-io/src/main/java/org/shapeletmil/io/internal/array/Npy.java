package org.shapeletmil.io.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Binary;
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
   *
   * @param beyond hears how many bytes follow an array of numbers, if any do
   */
  static Variable read(String name, Bytes start, Errors.Reading<Bytes> whole, LongConsumer beyond)
      throws IOException {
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
        long extra =
            start.size() - address - LongMath.saturatedMultiply(Variable.count(shape), size);
        if (extra > 0) {
          beyond.accept(extra);
        }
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
        yield kind == 'b' ? numbers.spelled(bit -> bit.equals("0") ? "False" : "True") : numbers;
      }
      case 'S' -> text(name, shape, whole, address, size, Binary::text);
      case 'U' -> {
        Charset charset =
            Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
        yield text(
            name, shape, whole, address, size * Integer.BYTES, bytes -> new String(bytes, charset));
      }
      case 'O' -> objects(name, shape);
      default ->
          Variable.unusable(
              name,
              shape,
              "records, dates or complex numbers",
              "save plain arrays of real numbers");
    };
  }

  /** As values, objects are samples of different lengths; as labels or ids, they are text. */
  private static Variable objects(String name, int[] shape) {
    String load = "np.load('FILE', allow_pickle=True)";
    String key = name.matches("\\w+") ? name : "NAME";
    String rest = "**{k: a.tolist() for k, a in d.items()})";
    String ofValues =
        name.isEmpty() && shape.length == 0
            ? "np.savez('out.npz', **" + load + ".item())"
            : name.isEmpty()
                ? "[np.save(f'sample{i}.npy', np.asarray(a, float)) for i, a in enumerate("
                    + load
                    + ")]"
                : "d = dict(%s); v = [np.asarray(a, float) for a in d.pop('%s')]; d['lengths'] = n = np.array([len(a) for a in v]); np.savez('out.npz', %2$s=[np.pad(a, [(0, n.max() - len(a))] + [(0, 0)] * (a.ndim - 1)) for a in v], %s"
                    .formatted(load, key, rest);
    String ofWords =
        name.isEmpty()
            ? "np.save('out.npy', " + load + ".tolist())"
            : "d = " + load + "; np.savez('out.npz', " + rest;
    Function<String, Variable> refused =
        python ->
            Variable.unusable(
                name,
                shape,
                "Python objects, which are never loaded, as that can run code",
                "if you trust the file, convert it in Python: import numpy as np; " + python);
    return new Variable(
        name, shape, refused.apply(ofValues).numbers(), refused.apply(ofWords).words());
  }

  private static Variable text(
      String name,
      int[] shape,
      Errors.Reading<Bytes> bytes,
      long address,
      int width,
      Function<byte[], String> decoder) {
    return Variable.ofText(
        name,
        shape,
        () -> {
          byte[] stored =
              bytes.run().read(address, LongMath.saturatedMultiply(Variable.count(shape), width));
          return IntStream.range(0, (int) Variable.count(shape))
              .mapToObj(i -> decoder.apply(Arrays.copyOfRange(stored, i * width, (i + 1) * width)))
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
