package org.shapeletmil.boost.internal.sampling;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;

/**
 * All that planning needs to know of a training set: a few numbers a row, and none of the samples.
 *
 * @param schema what the samples have in common
 * @param classes the classes that occur
 * @param classOf each row's class
 * @param weights each row's weight
 * @param sizes each row's number of time steps, instances or letters
 * @param groups each row's group, as any number; rows with the same one share a fold
 * @param fingerprint identifies the whole training set by its content
 */
public record LabelTable(
    Schema schema,
    Classes classes,
    int[] classOf,
    double[] weights,
    int[] sizes,
    int[] groups,
    long fingerprint) {
  /** Describes labelled data, reading each sample once. */
  public static LabelTable of(Dataset data) {
    long[] contents = data.samples().stream().mapToLong(Fingerprints::of).toArray();
    return new LabelTable(
        data.schema(),
        data.classes(),
        IntStream.range(0, data.size()).map(data::classOf).toArray(),
        IntStream.range(0, data.size()).mapToDouble(data::weight).toArray(),
        data.samples().stream().mapToInt(Sample::size).toArray(),
        Groups.of(data.groups(), contents),
        Fingerprints.of(data, contents));
  }

  /** Refuses data with one class. */
  public void requireTwoClasses() {
    if (classes.size() < 2) {
      throw new InputException(
          "training needs at least two classes, but all "
              + classOf.length
              + " samples have the label '"
              + classes.label(0)
              + "'");
    }
  }

  /** Returns all rows. */
  public int[] rows() {
    return IntStream.range(0, classOf.length).toArray();
  }

  /** Returns the number of rows of each class. */
  public List<Integer> counts() {
    int[] counts = new int[classes.size()];
    for (int index : classOf) {
      counts[index]++;
    }
    return Ints.asList(counts);
  }

  /** Returns the classes that get a scorer of their own: the second of two, or else all. */
  public int[] targets() {
    return classes.size() == 2 ? new int[] {1} : IntStream.range(0, classes.size()).toArray();
  }

  /** Returns the summed weight of each class. */
  public double[] totals() {
    double[] totals = new double[classes.size()];
    for (int row = 0; row < classOf.length; row++) {
      totals[classOf[row]] += weights[row];
    }
    return totals;
  }

  /** Returns a table whose weights are multiplied by one factor a class. */
  public LabelTable weighted(double[] byClass) {
    double[] product = new double[weights.length];
    Arrays.setAll(product, row -> weights[row] * byClass[classOf[row]]);
    return new LabelTable(schema, classes, classOf, product, sizes, groups, fingerprint);
  }

  /** Returns the table of some rows, with all classes kept. */
  public LabelTable subset(int[] rows) {
    return new LabelTable(
        schema,
        classes,
        Arrays.stream(rows).map(row -> classOf[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(),
        Arrays.stream(rows).map(row -> sizes[row]).toArray(),
        Arrays.stream(rows).map(row -> groups[row]).toArray(),
        fingerprint);
  }

  /** Returns the items, one a row, of one class. */
  public <T> List<T> ofClass(int index, List<T> items) {
    return IntStream.range(0, classOf.length)
        .filter(row -> classOf[row] == index)
        .mapToObj(items::get)
        .toList();
  }

  /** Returns the given rows by class, each class in random order. */
  public List<List<Integer>> shuffledByClass(int[] rows, Random random) {
    List<List<Integer>> byClass =
        Stream.<List<Integer>>generate(ArrayList::new).limit(classes.size()).toList();
    for (int row : rows) {
      byClass.get(classOf[row]).add(row);
    }
    byClass.forEach(ofClass -> Collections.shuffle(ofClass, random));
    return byClass;
  }

  /**
   * Returns about {@code count} random rows in the classes' proportions, at least a few of each.
   */
  public int[] sample(int count, Random random) {
    int fewest = 6;
    double share = count / (double) classOf.length;
    return shuffledByClass(rows(), random).stream()
        .flatMap(
            ofClass -> ofClass.stream().limit(Math.max(fewest, Math.round(share * ofClass.size()))))
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}
