package org.shapeletmil.api.model;

import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.api.view.Match;

/**
 * What all models share, whatever they predict: a sum over shapelets that can be explained, and a
 * memory of their training. They are immutable and thread-safe.
 */
public sealed interface Predictor permits Model, RegressionModel, SurvivalModel {
  /** Returns what it predicts, which says which type of model it is. */
  Task task();

  /** Returns what the model expects of a sample. */
  Schema schema();

  /** Returns the learned shapelets. */
  List<Shapelet> shapelets();

  /** Returns how responses become scores: one for each class, or else one. */
  Combiner combiner();

  /** Returns how the model was trained. */
  Provenance provenance();

  /** Returns what the model remembers of its training data. */
  DataProfile dataProfile();

  /** Returns the options that read a file as the training data was read. */
  ReadOptions readOptions();

  /**
   * Returns one line for each way in which data is grossly unlike the training data: most letters
   * are unknown, or the lengths or the values are far outside. One more names the samples whose
   * {@link Unfamiliarity} is flagged, or says that the data has shifted as a whole. This costs as
   * much as a prediction.
   *
   * @throws InputException if the data does not fit the {@link #schema} at all
   */
  List<String> warningsFor(Dataset data);

  /**
   * Returns the same lines at a bounded cost.
   *
   * @param found what each sample's prediction says; an empty list judges only the data as a whole
   */
  List<String> warningsFor(Dataset data, List<Unfamiliarity> found);

  /** Returns each shapelet's response to a sample: the shapelet transform. */
  double[] responses(Sample sample);

  /** Explains what is predicted for a sample: its class's score, its number or its risk. */
  Explanation explain(Sample sample);

  /**
   * Returns a shapelet's leading pattern in the sample's units, at the place where the shapelet
   * matches best, once for each channel that it covers; empty if the pattern cannot be drawn. A
   * curve that would leave the range of its series is moved and flattened until it fits.
   */
  List<Match> overlayAll(int shapelet, Sample sample);

  /**
   * Returns this model with the {@link #dataProfile} of the data that it was trained on, or of a
   * part that stands for it. The framework calls this for every trainer.
   */
  Predictor withTrainingData(Dataset training);

  /** Returns this model with another record of its training. It predicts the same. */
  Predictor withRecord(Provenance provenance, DataProfile dataProfile);
}
