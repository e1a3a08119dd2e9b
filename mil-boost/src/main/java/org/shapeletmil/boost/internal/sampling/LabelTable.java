package org.shapeletmil.boost.internal.sampling;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.ClassWeights;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Targets;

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
  /** Beyond this many classes of one sample each, the labels are surely not classes. */
  private static final int MOST_SINGLES = 500;

  private static final int SPARED = 8;

  /** Describes labelled data, reading each sample once. */
  public static LabelTable of(Dataset data) {
    long[] contents = data.samples().stream().mapToLong(Fingerprints::of).toArray();
    int[] classOf = IntStream.range(0, data.size()).map(data::classOf).toArray();
    double[] weights = IntStream.range(0, data.size()).mapToDouble(data::weight).toArray();
    int[] sizes = data.samples().stream().mapToInt(Sample::size).toArray();
    long[] named = data.groups().stream().mapToLong(Fingerprints::of).toArray();
    int[] groups = Groups.of(named, contents);
    long all = Fingerprints.of(contents, data.classes(), classOf, weights, named);
    return new LabelTable(data.schema(), data.classes(), classOf, weights, sizes, groups, all);
  }

  /**
   * Refuses data with one class or with a label of its own on most rows, and warns of a few such
   * labels.
   */
  public void requireLearnable(Consumer<String> warn) {
    int singles = Collections.frequency(counts(), 1);
    if (singles > 2 && 2 * singles > classes.size()) {
      String finding = singles + " of the " + classes.size() + " classes have one sample; ";
      if (singles > MOST_SINGLES) {
        throw new InputException(
            finding
                + "the labels are probably ids or measurements. Name the column of classes with --label-column");
      }
      warn.accept(finding + "check that the labels are not ids or measurements");
    }
    if (classes.size() < 2) {
      throw new InputException(
          "training needs at least two classes, but all "
              + classOf.length
              + " samples have the label '"
              + classes.label(0)
              + "'");
    }
  }

  /** Notes the fingerprint among a model's settings. */
  public void record(Map<String, String> settings) {
    settings.put("data", Long.toHexString(fingerprint));
  }

  /** Returns the rows that count: all, unless the table was {@linkplain #thinned thinned}. */
  public int[] rows() {
    return IntStream.range(0, classOf.length).filter(row -> weights[row] > 0).toArray();
  }

  /** Returns the mean number of time steps, instances or letters. */
  public double meanSize() {
    return Arrays.stream(sizes).average().orElseThrow();
  }

  /** Returns about how many numbers a sample holds. */
  public double meanValues() {
    return meanSize() * (schema.sparse() ? 1 : schema.dimension());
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

  /** Returns which of some classes get a scorer, if those are to be told from all others. */
  public int[] learned(int[] some) {
    return classes.size() == 2 ? targets() : some;
  }

  /** Returns what the final fit predicts: one output for each of the {@link #targets}. */
  public Targets outputs() {
    return against(targets());
  }

  /** Returns an output for each of some classes, which is 1 in it and -1 in the others. */
  public Targets against(int[] some) {
    double[][] byClass = new double[classes.size()][];
    Arrays.setAll(
        byClass, c -> Arrays.stream(some).mapToDouble(own -> own == c ? 1 : -1).toArray());
    return new Targets(
        Arrays.stream(classOf).mapToObj(c -> byClass[c]).toArray(double[][]::new), weights, groups);
  }

  /** Returns a table whose weights are multiplied by those of the classes. */
  public LabelTable weighted(ClassWeights byClass) {
    return withWeights(byClass.applyTo(classes, classOf, weights));
  }

  /**
   * Returns a table to draw samples from, so that rows of next to no weight do not crowd out the
   * others. A row that is lighter than a floor gets the floor's weight or else 0, at odds that keep
   * its expected weight. A class's floor is a tenth of the weight that a unit of its weight sits
   * on, and spares its heaviest few rows.
   */
  public LabelTable thinned(Random random) {
    double[] kept = weights.clone();
    for (List<Integer> ofClass : byClass(rows())) {
      double[] own = ofClass.stream().mapToDouble(row -> weights[row]).sorted().toArray();
      double typical = Algebra.dot(own, own) / Arrays.stream(own).sum();
      double floor = Math.min(typical / 10, own[Math.max(0, own.length - SPARED)]);
      for (int row : ofClass) {
        if (kept[row] < floor) {
          kept[row] = random.nextDouble() * floor < kept[row] ? floor : 0;
        }
      }
    }
    return withWeights(kept);
  }

  private LabelTable withWeights(double[] others) {
    return new LabelTable(schema, classes, classOf, others, sizes, groups, fingerprint);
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

  /** Returns a view of the items, one a row, of one class. */
  public <T> List<T> ofClass(int index, List<T> items) {
    return Lists.transform(
        IntStream.range(0, classOf.length).filter(row -> classOf[row] == index).boxed().toList(),
        items::get);
  }

  /** Returns the given rows by class. */
  public List<List<Integer>> byClass(int[] rows) {

    List<List<Integer>> byClass =
        Stream.<List<Integer>>generate(ArrayList::new).limit(classes.size()).toList();
    for (int row : rows) {
      byClass.get(classOf[row]).add(row);
    }
    return byClass;
  }

  /** Returns the given rows by class, each class in random order. */
  public List<List<Integer>> shuffledByClass(int[] rows, Random random) {
    List<List<Integer>> byClass = byClass(rows);
    byClass.forEach(ofClass -> Collections.shuffle(ofClass, random));
    return byClass;
  }

  /**
   * Returns about {@code count} random rows in the classes' proportions, with at least {@code
   * fewest} of each class that has as many.
   */
  public int[] sample(int count, int fewest, Random random) {
    int[] rows = rows();
    double share = count / (double) rows.length;
    return shuffledByClass(rows, random).stream()
        .flatMap(
            ofClass -> ofClass.stream().limit(Math.max(fewest, Math.round(share * ofClass.size()))))
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}
