package org.shapeletmil.io.internal.array;

import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.SparseRow;

/**
 * An array in a file. Nothing of its content is read, or refused, until it is asked for.
 *
 * @param name its name in the file; empty if the file is just this array
 * @param shape the length of each axis
 * @param numbers gives its numbers, unless it is empty
 * @param words gives its entries as labels or ids, unless it is empty
 * @param sparse gives its rows, if it is a sparse matrix
 */
public record Variable(
    String name,
    int[] shape,
    Errors.Reading<NumberArray> numbers,
    Errors.Reading<List<String>> words,
    Optional<Supplier<List<SparseRow>>> sparse) {
  /** Describes an array that is not sparse. */
  public Variable(
      String name,
      int[] shape,
      Errors.Reading<NumberArray> numbers,
      Errors.Reading<List<String>> words) {
    this(name, shape, numbers, words, Optional.empty());
  }

  /** Returns a sparse matrix, which can be a list or the instances of bags. */
  public static Variable ofSparse(
      String name,
      int[] shape,
      Errors.Reading<List<String>> words,
      Supplier<List<SparseRow>> rows) {
    Variable full =
        unusable(name, shape, "a sparse matrix", "add the array bag_ids, or save it as a full one");
    return new Variable(name, shape, full.numbers, words, Optional.of(rows));
  }

  /** Returns an object of MATLAB's, of which a file shows only a handle. */
  public static Variable matlabObject(String name, String type) {
    return unusable(
        name,
        new int[0],
        "a MATLAB object of class " + Errors.quote(type),
        type.matches("(time)?table")
            ? "write it as CSV with write" + type
            : "save it with -v7 as "
                + (type.matches("categorical|string") ? "cellstr of it" : "plain numbers"));
  }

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

  /** Returns this array with its entries, as words, spelled another way. */
  public Variable spelled(UnaryOperator<String> spelling) {
    return new Variable(name, shape, numbers, () -> words.run().stream().map(spelling).toList());
  }

  /** Returns, for a matrix of labels with one 1 in each row, the number of its column from 0. */
  Variable withoutOneHot() {
    if (shape.length != 2 || shape[0] < 2 || shape[1] < 2) {
      return this;
    }
    return ofText(
        name,
        new int[] {shape[0]},
        () -> {
          List<String> columns = new ArrayList<>();
          for (double[] row : numbers.run().rows(0, shape[0])) {
            int column = Doubles.indexOf(row, 1);
            if (column < 0 || Arrays.stream(row).filter(value -> value != 0).count() > 1) {
              throw Errors.refusal(
                  "%s has shape %s, and its row %s is not one 1 among zeros"
                      .formatted(describe(), shapeText(), columns.size() + 1),
                  "give each sample one label");
            }
            columns.add(Integer.toString(column));
          }
          return columns;
        });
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

  /** Returns the product of all axes but the last. */
  long rows() {
    return count(Arrays.copyOf(shape, Math.max(0, shape.length - 1)));
  }

  boolean isListOf(int length) {
    return count() == length && Arrays.stream(shape).filter(axis -> axis > 1).count() <= 1;
  }

  /** Returns all numbers in C order. */
  double[] flat() throws IOException {
    NumberArray all = numbers.run();
    return Doubles.concat(all.rows(0, all.rows()));
  }

  /** Returns the entries of a vector, of which there must be one for each of something. */
  List<String> wordsFor(int expected, String things) throws IOException {
    if (!isListOf(expected)) {
      if (shape.length == 0) {
        // An array that cannot be used has no shape, and a better reason.
        var unused = words.run();
      }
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
