package org.shapeletmil.io.internal.array;

import com.google.common.math.LongMath;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;

/**
 * An array in a file. Nothing of its content is read, or refused, until it is asked for.
 *
 * @param name its name in the file; empty if the file is just this array
 * @param shape the length of each axis
 * @param numbers gives its numbers, unless it is empty
 * @param words gives its entries as labels or ids, unless it is empty
 */
public record Variable(
    String name,
    int[] shape,
    Errors.Reading<NumberArray> numbers,
    Errors.Reading<List<String>> words) {
  /** Returns an array of numbers. */
  public static Variable ofNumbers(String name, int[] shape, Errors.Reading<NumberArray> numbers) {
    return new Variable(name, shape, numbers, () -> numbers.run().words());
  }

  /** Returns an array of text. */
  public static Variable ofText(String name, int[] shape, Errors.Reading<List<String>> words) {
    return new Variable(
        name,
        shape,
        refusing(() -> new InputException(describe(name) + " holds text, not numbers")),
        words);
  }

  /** Returns an array that cannot be used. */
  public static Variable unusable(String name, int[] shape, String content, String remedy) {
    Supplier<InputException> error =
        () -> Errors.refusal(describe(name) + " holds " + content, remedy);
    return new Variable(name, shape, refusing(error), refusing(error));
  }

  private static <T> Errors.Reading<T> refusing(Supplier<InputException> error) {
    return () -> {
      throw error.get();
    };
  }

  static long count(int[] shape) {
    return Arrays.stream(shape).asLongStream().reduce(1, LongMath::saturatedMultiply);
  }

  long count() {
    return count(shape);
  }

  /** Returns the entries of a vector, of which there must be one for each of something. */
  List<String> wordsFor(int expected, String things) throws IOException {
    if (count() != expected || Arrays.stream(shape).filter(length -> length > 1).count() > 1) {
      throw new InputException(
          "%s has shape %s, but there are %s %s"
              .formatted(describe(), shapeText(), expected, things));
    }
    return words.run();
  }

  String shapeText() {
    return Arrays.toString(shape).replace('[', '(').replace(']', ')');
  }

  String describe() {
    return describe(name);
  }

  private static String describe(String name) {
    return name.isEmpty() ? "the array" : "the array " + Errors.quote(name);
  }
}
