package org.shapeletmil.api.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/**
 * A non-empty list of samples of one kind, with ids, weights and (all or none) labels. For other
 * {@linkplain #task tasks} than classification, targets take the place of the labels.
 */
public final class Dataset {
  /** The {@linkplain #columns column} that names each sample's fold in cross-validation. */
  public static final String FOLDS = "fold";

  /**
   * Starts the name of each {@linkplain #columns column} that a table of labels has beside those
   * that are used.
   */
  public static final String SPARE = "spare:";

  private final Schema schema;
  private final ImmutableList<String> ids;
  private final ImmutableList<Sample> samples;
  private final double[] weights;
  private final Classes classes;
  private final int[] classOf;
  private final RowFacts facts;
  private final ImmutableSortedMap<String, String> reading;

  private Dataset(Builder builder) {
    ids = ImmutableList.copyOf(builder.ids);
    samples = ImmutableList.copyOf(builder.samples);
    weights = Doubles.toArray(builder.weights);
    classes = Classes.of(builder.labels);
    classOf = builder.labels.stream().mapToInt(classes::indexOf).toArray();
    if (samples.isEmpty()) {
      throw new InputException("the data set has no samples");
    }
    if (classOf.length != 0 && classOf.length != samples.size()) {
      throw new InputException(
          "only " + classOf.length + " of " + samples.size() + " samples have a label");
    }
    boolean sparse = samples.stream().anyMatch(s -> s instanceof Bag bag && bag.isSparse());
    int dimension =
        sparse
            ? samples.stream().mapToInt(Sample::dimension).max().orElseThrow()
            : samples.get(0).dimension();
    schema = new Schema(samples.get(0).kind(), dimension, sparse, builder.names);
    checkFits(schema);
    facts = RowFacts.NONE;
    reading = ImmutableSortedMap.of();
  }

  private Dataset(Dataset same, RowFacts facts, Map<String, String> reading) {
    schema = same.schema;
    ids = same.ids;
    samples = same.samples;
    weights = same.weights;
    classes = same.classes;
    classOf = same.classOf;
    this.facts = facts;
    this.reading = ImmutableSortedMap.copyOf(reading);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns labelled samples whose ids count from 1. */
  public static Dataset of(List<? extends Sample> samples, List<String> labels) {
    requireOneEach(samples.size(), labels.size(), "labels");
    Builder builder = builder();
    for (int i = 0; i < samples.size(); i++) {
      builder.add(samples.get(i), labels.get(i));
    }
    return builder.build();
  }

  /** Returns what the samples have in common. */
  public Schema schema() {
    return schema;
  }

  /** Returns the kind of the samples. */
  public DataKind kind() {
    return schema.kind();
  }

  /** Returns the number of samples. */
  public int size() {
    return samples.size();
  }

  /** Returns all samples. */
  public List<Sample> samples() {
    return samples;
  }

  /** Returns one sample. */
  public Sample sample(int row) {
    return samples.get(row);
  }

  /** Returns the id of a sample. */
  public String id(int row) {
    return ids.get(row);
  }

  /** Returns how much a sample counts in training; 1 unless set. */
  public double weight(int row) {
    return weights[row];
  }

  /** Returns whether the samples have labels. */
  public boolean isLabelled() {
    return classOf.length > 0;
  }

  /** Returns the classes that occur; none if the data is not labelled. */
  public Classes classes() {
    return classes;
  }

  /**
   * Returns the position of a sample's label in {@link #classes}.
   *
   * @throws InputException if the data is not labelled
   */
  public int classOf(int row) {
    if (!isLabelled()) {
      throw new InputException("the data has no labels");
    }
    return classOf[row];
  }

  /** Returns the label of a sample. */
  public String label(int row) {
    return classes.label(classOf(row));
  }

  /** Returns the number of samples of each label, in class order. */
  public Map<String, Integer> classCounts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    classes.labels().forEach(label -> counts.put(label, 0));
    for (int index : classOf) {
      counts.merge(classes.label(index), 1, Integer::sum);
    }
    return ImmutableMap.copyOf(counts);
  }

  /**
   * Returns each sample's group, such as its patient, or no entries if the data has no groups.
   * Every split into folds keeps a group together.
   */
  public List<String> groups() {
    return facts.groups();
  }

  /** Returns this data with one group for each sample; an empty list removes the groups. */
  public Dataset withGroups(List<String> groups) {
    requireOneEach(size(), groups.isEmpty() ? size() : groups.size(), "groups");
    return with(new RowFacts(groups, facts.targets(), facts.events(), facts.columns()));
  }

  /** Returns what is to be predicted: classes, unless the data has targets. */
  public Task task() {
    return facts.targets().length == 0
        ? Task.CLASSIFICATION
        : facts.events().length == 0 ? Task.REGRESSION : Task.SURVIVAL;
  }

  /**
   * Returns the number that is to be predicted for a sample, or its survival time; NaN if unknown.
   *
   * @throws InputException if the data has no targets
   */
  public double target(int row) {
    if (task() == Task.CLASSIFICATION) {
      throw new InputException("the data has no targets");
    }
    return facts.targets()[row];
  }

  /** Returns whether a sample's time ended in the event. It is false only where it is censored. */
  public boolean event(int row) {
    return facts.events().length == 0 || facts.events()[row];
  }

  /**
   * Returns this data for regression, with one target for each sample and NaN for a missing one.
   *
   * @throws InputException if a target is infinite
   */
  public Dataset withTargets(double... targets) {
    return withOutcomes(targets, new boolean[0]);
  }

  /**
   * Returns this data for survival, with one time for each sample and NaN for a missing one.
   *
   * @param events true where the time ended in the event, and false where it is censored
   * @throws InputException if a time is negative or infinite
   */
  public Dataset withSurvival(double[] times, boolean[] events) {
    requireOneEach(size(), events.length, "events");
    return withOutcomes(times, events);
  }

  private Dataset withOutcomes(double[] targets, boolean[] events) {
    requireOneEach(size(), targets.length, "targets");
    for (int row = 0; row < targets.length; row++) {
      if (Double.isInfinite(targets[row]) || (events.length > 0 && targets[row] < 0)) {
        throw new InputException(
            "sample %s: the %s, not %s"
                .formatted(
                    id(row),
                    events.length > 0
                        ? "time must be 0 or more, and finite"
                        : "target must be finite",
                    targets[row]));
      }
    }
    return with(new RowFacts(groups(), targets.clone(), events.clone(), facts.columns()));
  }

  /** Returns further columns by name, such as {@link #FOLDS}, with a cell for each sample. */
  public Map<String, List<String>> columns() {
    return facts.columns();
  }

  /** Returns this data with other {@link #columns}. */
  public Dataset withColumns(Map<String, List<String>> columns) {
    columns.forEach((name, cells) -> requireOneEach(size(), cells.size(), "cells in " + name));
    return with(new RowFacts(groups(), facts.targets(), facts.events(), columns));
  }

  /**
   * Returns this data for classification, with one label for each sample; an empty list gives
   * unlabelled data.
   */
  public Dataset withLabels(List<String> labels) {
    requireOneEach(size(), labels.isEmpty() ? size() : labels.size(), "labels");
    return rebuilt(schema.names(), this::sample, labels)
        .with(new RowFacts(groups(), new double[0], new boolean[0], columns()));
  }

  /** Returns this data with each sample replaced by another, and all else kept. */
  public Dataset withSamples(IntFunction<? extends Sample> ofRow) {
    return rebuilt(schema.names(), ofRow, labels());
  }

  private List<String> labels() {
    return Arrays.stream(classOf).mapToObj(classes::label).toList();
  }

  private Dataset rebuilt(
      List<String> names, IntFunction<? extends Sample> ofRow, List<String> labels) {
    Builder builder = builder().names(names);
    for (int row = 0; row < size(); row++) {
      builder.add(
          id(row), ofRow.apply(row), labels.isEmpty() ? null : labels.get(row), weight(row));
    }
    return new Dataset(builder.build(), facts, reading);
  }

  private Dataset with(RowFacts others) {
    return new Dataset(this, others, reading);
  }

  private static void requireOneEach(int samples, int count, String what) {
    if (count != samples) {
      throw new InputException(samples + " samples but " + count + " " + what);
    }
  }

  /**
   * Returns what the reader settled that changes the values, such as the letter case or the index
   * base. A model keeps it, so that later files are read the same way.
   */
  public Map<String, String> reading() {
    return reading;
  }

  /** Returns this data with another record of its {@link #reading}. */
  public Dataset withReading(Map<String, String> reading) {
    return new Dataset(this, facts, reading);
  }

  /**
   * Returns the samples that training and evaluation see: those whose weight is not 0, and whose
   * target is not missing.
   *
   * @throws InputException if there are none
   */
  public Dataset counted() {
    int[] rows = IntStream.range(0, size()).filter(row -> weights[row] > 0).toArray();
    if (rows.length == 0) {
      throw new InputException(
          "all " + size() + " samples have the weight 0, and zero weight leaves a sample out");
    }
    if (task() != Task.CLASSIFICATION) {
      rows = Arrays.stream(rows).filter(row -> !Double.isNaN(target(row))).toArray();
      if (rows.length == 0) {
        throw new InputException("the targets of all " + size() + " samples are missing");
      }
    }
    return rows.length == size() ? this : subset(rows);
  }

  /** Returns the given rows in the given order. Samples are shared, not copied. */
  public Dataset subset(int... rows) {
    Builder builder = builder().names(schema.names());
    for (int row : rows) {
      builder.add(id(row), sample(row), isLabelled() ? label(row) : null, weight(row));
    }
    return new Dataset(builder.build(), facts.subset(rows), reading);
  }

  /**
   * Returns this data as a model with the given schema expects it. Where both name their features
   * or channels, those are matched by name and any others are left out.
   *
   * @throws InputException if the data does not fit
   */
  public Dataset alignedTo(Schema target) {
    if (kind() != target.kind()) {
      throw new InputException(
          "the data holds " + kind() + ", but the model is for " + target.kind());
    }
    List<String> names = schema.names();
    if (names.isEmpty() || target.names().isEmpty() || names.equals(target.names())) {
      checkFits(target);
      return this;
    }
    Reordering reordering = new Reordering(names, target.names());
    return rebuilt(target.names(), row -> reordering.apply(sample(row)), labels());
  }

  private void checkFits(Schema target) {
    for (int row = 0; row < size(); row++) {
      try {
        target.check(sample(row));
      } catch (InputException e) {
        throw e.about("sample " + id(row));
      }
    }
  }

  @Override
  public String toString() {
    String known = isLabelled() ? " " + classCounts() : " without labels";
    return size() + " " + kind() + (task() == Task.CLASSIFICATION ? known : " for " + task());
  }

  /** Collects samples in order. */
  public static final class Builder {
    private final List<String> ids = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private List<String> names = List.of();

    private Builder() {}

    /** Names the features of bags or the channels of series. */
    @CanIgnoreReturnValue
    public Builder names(List<String> names) {
      this.names = List.copyOf(names);
      return this;
    }

    /** Adds a sample of weight 1 whose id is its position, counted from 1. */
    @CanIgnoreReturnValue
    public Builder add(Sample sample, @Nullable String label) {
      return add(Integer.toString(samples.size() + 1), sample, label, 1);
    }

    /**
     * Adds a sample with an id and a weight. One of weight 0 is left out of training and figures.
     */
    @CanIgnoreReturnValue
    public Builder add(String id, Sample sample, @Nullable String label, double weight) {
      if (!(weight >= 0) || Double.isInfinite(weight)) {
        throw new InputException(
            "sample " + id + ": the weight must be 0 or more, and finite, not " + weight);
      }
      ids.add(id);
      samples.add(sample);
      weights.add(weight);
      if (label != null) {
        labels.add(label);
      }
      return this;
    }

    /**
     * Returns the data set.
     *
     * @throws InputException if there are no samples or they do not fit together
     */
    public Dataset build() {
      return new Dataset(this);
    }
  }
}
