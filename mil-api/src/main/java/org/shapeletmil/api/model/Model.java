package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.api.view.Match;

/** A trained classifier over the best matches to its shapelets. It is immutable and thread-safe. */
public final class Model {
  private final Schema schema;
  private final Classes classes;
  private final ShapeletBank bank;
  private final Combiner combiner;
  private final Calibration calibration;
  private final Provenance provenance;
  private final DataProfile dataProfile;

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
    checkArgument(classes.size() >= 2, "a model needs two classes");
    checkArgument(
        combiner.classes() == classes.size() && combiner.shapelets() == bank.shapelets().size(),
        "the combiner does not fit the classes and shapelets");
    this.schema = schema;
    this.classes = classes;
    this.bank = bank;
    this.combiner = combiner;
    this.calibration = calibration;
    this.provenance = provenance;
    this.dataProfile = dataProfile;
  }

  /**
   * Returns this model with the {@link #dataProfile} of the data that it was trained on, or of a
   * part that stands for it. The framework calls this for every trainer.
   */
  public Model withTrainingData(Dataset training) {
    return new Model(
        schema, classes, bank, combiner, calibration, provenance, DataProfile.of(training));
  }

  /** Returns the options that read a file as the training data was read. */
  public ReadOptions readOptions() {
    return ReadOptions.builder()
        .expecting(schema, classes)
        .expectedReading(dataProfile.reading())
        .build();
  }

  /**
   * Returns one line for each way in which data is grossly unlike the training data: most letters
   * are unknown, or the lengths or the values are far outside. Predictions for such data mean
   * little, however sure they look. The cost is bounded, as only a sample of the values is read.
   *
   * @throws InputException if the data does not fit the {@link #schema} at all
   */
  public List<String> warningsFor(Dataset data) {
    return new Suitability(dataProfile, schema, data.alignedTo(schema)).warnings();
  }

  /**
   * Classifies a sample. Of classes with equal scores, the first wins.
   *
   * @throws InputException if the sample does not fit the {@link #schema}
   */
  public Prediction predict(Sample sample) {
    double[] scores = combiner.scores(responses(sample));
    requireFinite(scores);
    return new Prediction(
        classes.label(Doubles.indexOf(scores, Doubles.max(scores))),
        classes,
        ImmutableDoubleArray.copyOf(scores),
        ImmutableDoubleArray.copyOf(calibration.probabilities(scores)));
  }

  /** Classifies all samples on all cores, matching named features to the model's by name. */
  public List<Prediction> predict(Dataset data) {
    return predict(data, Runtime.getRuntime().availableProcessors());
  }

  /** Classifies all samples on at most this many threads. */
  @SuppressWarnings("deprecation") // Deprecated for users only.
  public List<Prediction> predict(Dataset data, int threads) {
    Dataset aligned = data.alignedTo(schema);
    return new Workers(threads)
        .map(
            aligned.size(),
            row -> {
              try {
                return predict(aligned.sample(row));
              } catch (InputException e) {
                throw e.about("sample " + aligned.id(row));
              }
            });
  }

  /** Scores each instance of a bag as if it were alone in it. */
  public List<Prediction> predictInstances(Bag bag) {
    return IntStream.range(0, bag.size()).mapToObj(i -> predict(bag.only(i))).toList();
  }

  /** Explains the predicted class of a sample. */
  public Explanation explain(Sample sample) {
    return explain(sample, predict(sample).label());
  }

  /** Explains a sample's score for any class. */
  public Explanation explain(Sample sample, String label) {
    int classIndex = classes.require(label);
    schema.check(sample);
    Explainer explainer = new Explainer(bank, combiner, sample, classIndex);
    requireFinite(explainer.responses());
    return explainer.explanation(classes.label(classIndex));
  }

  /** Returns each shapelet's response to a sample: the shapelet transform. */
  public double[] responses(Sample sample) {
    schema.check(sample);
    double[] responses = bank.responses(sample);
    requireFinite(responses);
    return responses;
  }

  private static void requireFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InputException(
            "its values are too far outside the training data's range to be scored");
      }
    }
  }

  /** Returns the first channel of {@link #overlayAll}. */
  public Optional<Match> overlay(int shapelet, Sample sample) {
    return overlayAll(shapelet, sample).stream().findFirst();
  }

  /**
   * Returns a shapelet's leading pattern in the sample's units, at the place where the shapelet
   * matches best, once for each channel that it covers; empty if the pattern cannot be drawn. A
   * curve that would leave the range of its series is moved and flattened until it fits.
   */
  public List<Match> overlayAll(int shapelet, Sample sample) {
    schema.check(sample);
    Instance pattern = shapelets().get(shapelet).leadingPattern();
    return bank
        .view(shapelet)
        .overlayAll(sample, bank.maximiser(shapelet, sample), pattern)
        .stream()
        .map(match -> sample instanceof Series series ? Overlays.inside(match, series) : match)
        .toList();
  }

  /** Returns what the model expects of a sample. */
  public Schema schema() {
    return schema;
  }

  /** Returns the classes it tells apart. */
  public Classes classes() {
    return classes;
  }

  /** Returns the learned shapelets. */
  public List<Shapelet> shapelets() {
    return bank.shapelets();
  }

  /** Returns how responses become scores. */
  public Combiner combiner() {
    return combiner;
  }

  /** Returns how scores become probabilities. */
  public Calibration calibration() {
    return calibration;
  }

  /** Returns how the model was trained. */
  public Provenance provenance() {
    return provenance;
  }

  /** Returns what the model remembers of its training data. */
  public DataProfile dataProfile() {
    return dataProfile;
  }
}
