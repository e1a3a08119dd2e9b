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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/** A non-empty list of samples of one kind, with ids, weights and (all or none) labels. */
public final class Dataset {
  private final Schema schema;
  private final ImmutableList<String> ids;
  private final ImmutableList<Sample> samples;
  private final double[] weights;
  private final Classes classes;
  private final int[] classOf;
  private final ImmutableList<String> groups;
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
    groups = ImmutableList.of();
    reading = ImmutableSortedMap.of();
  }

  private Dataset(Dataset same, List<String> groups, Map<String, String> reading) {
    if (!groups.isEmpty() && groups.size() != same.size()) {
      throw new InputException(same.size() + " samples but " + groups.size() + " groups");
    }
    schema = same.schema;
    ids = same.ids;
    samples = same.samples;
    weights = same.weights;
    classes = same.classes;
    classOf = same.classOf;
    this.groups = ImmutableList.copyOf(groups);
    this.reading = ImmutableSortedMap.copyOf(reading);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns labelled samples whose ids count from 1. */
  public static Dataset of(List<? extends Sample> samples, List<String> labels) {
    if (samples.size() != labels.size()) {
      throw new InputException(samples.size() + " samples but " + labels.size() + " labels");
    }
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
    return groups;
  }

  /** Returns this data with one group for each sample; an empty list removes the groups. */
  public Dataset withGroups(List<String> groups) {
    return new Dataset(this, groups, reading);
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
    return new Dataset(this, groups, reading);
  }

  /**
   * Returns the samples whose weight is not 0, which are those that training and evaluation see.
   *
   * @throws InputException if there are none
   */
  public Dataset counted() {
    int[] rows = IntStream.range(0, size()).filter(row -> weights[row] > 0).toArray();
    if (rows.length == 0) {
      throw new InputException("all " + size() + " samples have the weight 0");
    }
    return rows.length == size() ? this : subset(rows);
  }

  /** Returns the given rows in the given order. Samples are shared, not copied. */
  public Dataset subset(int... rows) {
    Builder builder = builder().names(schema.names());
    for (int row : rows) {
      builder.add(id(row), sample(row), isLabelled() ? label(row) : null, weight(row));
    }
    List<String> kept =
        groups.isEmpty() ? groups : Arrays.stream(rows).mapToObj(groups::get).toList();
    return new Dataset(builder.build(), kept, reading);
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
    Builder builder = builder().names(target.names());
    for (int row = 0; row < size(); row++) {
      builder.add(
          id(row), reordering.apply(sample(row)), isLabelled() ? label(row) : null, weight(row));
    }
    return new Dataset(builder.build(), groups, reading);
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
    return size() + " " + kind() + (isLabelled() ? " " + classCounts() : " without labels");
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
