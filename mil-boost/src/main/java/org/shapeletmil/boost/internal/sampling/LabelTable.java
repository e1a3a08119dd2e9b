package org.shapeletmil.boost.internal.sampling;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.shapeletmil.api.data.Task;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Cox;
import org.shapeletmil.boost.internal.fit.Loss;
import org.shapeletmil.boost.internal.fit.RiskSets;
import org.shapeletmil.boost.internal.fit.Targets;

/**
 * All that planning needs to know of a training set: a few numbers a row, and none of the samples.
 *
 * @param schema what the samples have in common
 * @param classes the classes that occur, or else the strata of the targets
 * @param classOf each row's class
 * @param weights each row's weight
 * @param sizes each row's number of time steps, instances or letters
 * @param groups each row's group, as any number; rows with the same one share a fold
 * @param fingerprint identifies the whole training set by its content
 * @param outcomes the targets, if the task is not classification
 */
public record LabelTable(
    Schema schema,
    Classes classes,
    int[] classOf,
    double[] weights,
    int[] sizes,
    int[] groups,
    long fingerprint,
    Optional<Outcomes> outcomes) {
  /** Beyond this many classes of one sample each, the labels are surely not classes. */
  private static final int MOST_SINGLES = 500;

  private static final int SPARED = 8;

  /** Describes data with labels or targets, reading each sample once. */
  public static LabelTable of(Dataset data) {
    long[] contents = data.samples().stream().mapToLong(Fingerprints::of).toArray();
    double[] weights = IntStream.range(0, data.size()).mapToDouble(data::weight).toArray();
    int[] sizes = data.samples().stream().mapToInt(Sample::size).toArray();
    long[] named = data.groups().stream().mapToLong(Fingerprints::of).toArray();
    Rows rows = new Rows(data.schema(), contents, weights, sizes, named);
    if (data.task() == Task.CLASSIFICATION) {
      return rows.withClasses(
          data.classes(), IntStream.range(0, data.size()).map(data::classOf).toArray());
    }
    double[] targets = IntStream.range(0, data.size()).mapToDouble(data::target).toArray();
    if (Arrays.stream(targets).anyMatch(Double::isNaN) || Doubles.min(weights) == 0) {
      throw new InputException(
          "some samples have no target or no weight; Dataset.counted() leaves them out");
    }
    boolean[] events = new boolean[data.task() == Task.SURVIVAL ? targets.length : 0];
    for (int row = 0; row < events.length; row++) {
      events[row] = data.event(row);
    }
    return rows.withTargets(targets, events);
  }

  /**
   * What is known of the rows beside their labels or targets.
   *
   * @param contents each sample's fingerprint
   * @param named the fingerprint of each row's group name, or no entries
   */
  public record Rows(Schema schema, long[] contents, double[] weights, int[] sizes, long[] named) {
    /** Returns the table for classification. */
    public LabelTable withClasses(Classes classes, int[] classOf) {
      long all = Fingerprints.of(contents, classes, classOf, weights, named);
      return new LabelTable(
          schema,
          classes,
          classOf,
          weights,
          sizes,
          Groups.of(named, contents),
          all,
          Optional.empty());
    }

    /** Returns the table for regression if there are no events, or else for survival. */
    public LabelTable withTargets(double[] targets, boolean[] events) {
      Outcomes outcomes = Outcomes.of(targets, events, weights);
      int[] groups = Groups.of(named, contents);
      int[] stratumOf = outcomes.strata(Arrays.stream(groups).distinct().count());
      Classes strata =
          Classes.of(
              IntStream.rangeClosed(0, Ints.max(stratumOf)).mapToObj(Integer::toString).toList());
      long all =
          Fingerprints.of(
              Fingerprints.of(contents, strata, stratumOf, weights, named), targets, events);
      return new LabelTable(
          schema, strata, stratumOf, weights, sizes, groups, all, Optional.of(outcomes));
    }
  }

  /**
   * Refuses data with one class or with a label of its own on most rows, and warns of a few such
   * labels. Refuses targets that are all alike.
   */
  public void requireLearnable(Consumer<String> warn) {
    if (outcomes.isPresent()) {
      outcomes.get().requireLearnable();
      return;
    }
    int singles = Collections.frequency(counts(), 1);
    if (singles > 2 && 2 * singles > classes.size()) {
      String finding = singles + " of the " + classes.size() + " classes have one sample; ";
      if (singles > MOST_SINGLES) {
        throw new InputException(
            finding
                + "the labels are probably ids or measurements. Name the column of classes with --label-column, or use --task regression");
      }
      warn.accept(
          finding
              + "check that the labels are not ids or measurements; --task regression predicts numbers");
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

  /** Returns the classes whose scorers stand for the outputs: those, or the highest stratum. */
  public int[] stacked() {
    return outcomes.isPresent() ? new int[] {classes.size() - 1} : targets();
  }

  /** Returns which of some classes get a scorer, if those are to be told from all others. */
  public int[] learned(int[] some) {
    return classes.size() == 2 ? targets() : some;
  }

  /** Returns what least squares is to predict. */
  public Targets outputs() {
    return outputs(targets());
  }

  /**
   * Returns an output for each of some classes; or, whatever those are, the one of the outcomes.
   */
  public Targets outputs(int[] some) {
    return outcomes
        .map(
            own ->
                Arrays.stream(own.outputs())
                    .mapToObj(one -> new double[] {one})
                    .toArray(double[][]::new))
        .map(values -> new Targets(values, weights, groups))
        .orElseGet(() -> against(some));
  }

  /** Returns what the final fit minimises. */
  public Loss loss() {
    return riskSets().<Loss>map(Cox::new).orElseGet(() -> Loss.squares(outputs()));
  }

  /** Returns the times in order, if the task is survival. */
  public Optional<RiskSets> riskSets() {
    return outcomes
        .filter(own -> own.task() == Task.SURVIVAL)
        .map(own -> new RiskSets(own.targets(), own.events(), weights));
  }

  /** Returns the table with all rows in one stratum. */
  public LabelTable unstratified() {
    return new LabelTable(
        schema,
        Classes.of(List.of("0")),
        new int[classOf.length],
        weights,
        sizes,
        groups,
        fingerprint,
        outcomes);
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
    return new LabelTable(schema, classes, classOf, others, sizes, groups, fingerprint, outcomes);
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
        fingerprint,
        outcomes.map(own -> own.subset(rows)));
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
