package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.api.view.Match;

/** A trained classifier over the best matches to its shapelets. It is immutable and thread-safe. */
public final class Model extends ModelCore implements Predictor {
  private final Classes classes;
  private final Calibration calibration;
  private final Optional<String> positiveClass;
  private final OptionalDouble threshold;

  /** Assembles a model, as trainer plug-ins and the model file do. */
  public Model(
      Schema schema,
      Classes classes,
      ShapeletBank bank,
      Combiner combiner,
      Calibration calibration,
      Provenance provenance) {
    this(schema, classes, bank, combiner, calibration, provenance, DataProfile.UNKNOWN);
  }

  /** Assembles a model whose training data has a known profile, as the model file does. */
  public Model(
      Schema schema,
      Classes classes,
      ShapeletBank bank,
      Combiner combiner,
      Calibration calibration,
      Provenance provenance,
      DataProfile dataProfile) {
    super(schema, bank, combiner, classes.size(), provenance, dataProfile);
    checkArgument(classes.size() >= 2, "a model needs two classes");
    this.classes = classes;
    this.calibration = calibration;
    positiveClass = Optional.empty();
    threshold = OptionalDouble.empty();
  }

  private Model(
      Model same,
      Provenance provenance,
      DataProfile dataProfile,
      Optional<String> positiveClass,
      OptionalDouble threshold) {
    super(same.schema(), same.bank, same.combiner(), same.classes.size(), provenance, dataProfile);
    classes = same.classes;
    calibration = same.calibration;
    this.positiveClass = positiveClass;
    this.threshold = threshold;
  }

  /**
   * Returns this model with another {@link #positiveClass}. A threshold for another class is
   * dropped.
   *
   * @throws InputException if it has no such class
   */
  public Model withPositiveClass(String label) {
    Optional<String> chosen = Optional.of(classes.label(classes.require(label)));
    return new Model(
        this,
        provenance(),
        dataProfile(),
        chosen,
        chosen.equals(positiveClass) ? threshold : OptionalDouble.empty());
  }

  /**
   * Returns this model with a {@link #threshold}. Of two classes, the second is positive unless one
   * was chosen.
   *
   * @throws InputException if it is no probability, or there are more classes and none is positive
   */
  public Model withThreshold(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "the threshold must be a probability from 0 to 1, not " + probability);
    }
    return new Model(
        this,
        provenance(),
        dataProfile(),
        Optional.of(classes.positive(positiveClass)),
        OptionalDouble.of(probability));
  }

  /** Returns the class that is looked for, if one was chosen. */
  public Optional<String> positiveClass() {
    return positiveClass;
  }

  /**
   * Returns the probability from which the positive class is predicted. Below it, the best other
   * class is. Without one, the best class wins.
   */
  public OptionalDouble threshold() {
    return threshold;
  }

  @Override
  public Task task() {
    return Task.CLASSIFICATION;
  }

  @Override
  public Model withTrainingData(Dataset training) {
    return withRecord(provenance(), dataProfile().of(training));
  }

  @Override
  public Model withRecord(Provenance provenance, DataProfile dataProfile) {
    return new Model(this, provenance, dataProfile, positiveClass, threshold);
  }

  @Override
  public ReadOptions readOptions() {
    return super.readOptions().toBuilder().expecting(schema(), classes).build();
  }

  /**
   * Classifies a sample. Of classes with equal scores, the first wins.
   *
   * @throws InputException if the sample does not fit the {@link #schema}
   */
  public Prediction predict(Sample sample) {
    Scored scored = scored(sample);
    double[] probabilities = calibration.probabilities(scored.scores());
    double[] merits = scored.scores().clone();
    if (threshold.isPresent()) {
      int positive = classes.indexOf(positiveClass.orElseThrow());
      merits[positive] =
          probabilities[positive] >= threshold.getAsDouble()
              ? Double.POSITIVE_INFINITY
              : Double.NEGATIVE_INFINITY;
    }
    return new Prediction(
        classes.label(Doubles.indexOf(merits, Doubles.max(merits))),
        classes,
        ImmutableDoubleArray.copyOf(scored.scores()),
        ImmutableDoubleArray.copyOf(probabilities),
        scored.unfamiliarity());
  }

  /** Classifies all samples on all cores, matching named features to the model's by name. */
  public List<Prediction> predict(Dataset data) {
    return predict(data, Runtime.getRuntime().availableProcessors());
  }

  /** Classifies all samples on at most this many threads. */
  public List<Prediction> predict(Dataset data, int threads) {
    return forEach(data, threads, this::predict);
  }

  /** Scores each instance of a bag as if it were alone in it. */
  public List<Prediction> predictInstances(Bag bag) {
    return IntStream.range(0, bag.size()).mapToObj(i -> predict(bag.only(i))).toList();
  }

  /** Explains the predicted class of a sample. */
  @Override
  public Explanation explain(Sample sample) {
    return explain(sample, predict(sample).label());
  }

  /** Explains a sample's score for any class. */
  public Explanation explain(Sample sample, String label) {
    int classIndex = classes.require(label);
    return explainOutput(sample, classIndex, classes.label(classIndex));
  }

  /** Returns the first channel of {@link #overlayAll}. */
  public Optional<Match> overlay(int shapelet, Sample sample) {
    return overlayAll(shapelet, sample).stream().findFirst();
  }

  /** Returns the classes it tells apart. */
  public Classes classes() {
    return classes;
  }

  /** Returns how scores become probabilities. */
  public Calibration calibration() {
    return calibration;
  }
}
