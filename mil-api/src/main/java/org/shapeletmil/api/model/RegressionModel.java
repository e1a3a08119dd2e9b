package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;

/** Predicts a number. Its bias is the training samples' mean target. */
public final class RegressionModel extends ModelCore implements Predictor {
  private final Evaluation.Interval residuals;
  private final Optional<TargetEvaluation> heldOut;

  /**
   * Assembles a model, as trainers and the model file do.
   *
   * @param combiner has one output
   */
  public RegressionModel(
      Schema schema,
      ShapeletBank bank,
      Combiner combiner,
      Evaluation.Interval residuals,
      Optional<TargetEvaluation> heldOut,
      Provenance provenance,
      DataProfile dataProfile) {
    super(schema, bank, combiner, 1, provenance, dataProfile);
    checkArgument(
        residuals.low() <= 0
            && residuals.high() >= 0
            && Double.isFinite(residuals.high() - residuals.low()),
        "the residuals must be a finite range around 0");
    this.residuals = residuals;
    this.heldOut = heldOut;
  }

  @Override
  public Task task() {
    return Task.REGRESSION;
  }

  /**
   * Predicts for a sample.
   *
   * @throws InputException if the sample does not fit the {@link #schema}
   */
  public Estimate predict(Sample sample) {
    Scored scored = scored(sample);
    double value = scored.scores()[0];
    return new Estimate(
        value, value + residuals.low(), value + residuals.high(), scored.unfamiliarity());
  }

  /** Predicts for all samples on all cores, matching named features to the model's by name. */
  public List<Estimate> predict(Dataset data) {
    return predict(data, Runtime.getRuntime().availableProcessors());
  }

  /** Predicts for all samples on at most this many threads. */
  public List<Estimate> predict(Dataset data, int threads) {
    return forEach(data, threads, this::predict);
  }

  /** Explains a sample's number, in the target's units, under the name {@code prediction}. */
  @Override
  public Explanation explain(Sample sample) {
    return explainOutput(sample, 0, "prediction");
  }

  /** Returns the range that is to hold 90% of the true values, less their predictions. */
  public Evaluation.Interval residuals() {
    return residuals;
  }

  /** Returns how the method did on training samples that were held out from it, if any were. */
  public Optional<TargetEvaluation> heldOut() {
    return heldOut;
  }

  @Override
  public RegressionModel withTrainingData(Dataset training) {
    return withRecord(provenance(), dataProfile().of(training));
  }

  @Override
  public RegressionModel withRecord(Provenance provenance, DataProfile dataProfile) {
    return new RegressionModel(
        schema(), bank, combiner(), residuals, heldOut, provenance, dataProfile);
  }
}
