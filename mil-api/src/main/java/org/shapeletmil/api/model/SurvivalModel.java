package org.shapeletmil.api.model;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;

/** Predicts the risk of an event, with proportional hazards (Cox 1972). */
public final class SurvivalModel extends ModelCore implements Predictor {
  private final BaselineHazard hazard;
  private final Optional<TargetEvaluation> heldOut;

  /**
   * Assembles a model, as trainers and the model file do.
   *
   * @param combiner has one output
   */
  public SurvivalModel(
      Schema schema,
      ShapeletBank bank,
      Combiner combiner,
      BaselineHazard hazard,
      Optional<TargetEvaluation> heldOut,
      Provenance provenance,
      DataProfile dataProfile) {
    super(schema, bank, combiner, 1, provenance, dataProfile);
    this.hazard = hazard;
    this.heldOut = heldOut;
  }

  @Override
  public Task task() {
    return Task.SURVIVAL;
  }

  /**
   * Predicts for a sample.
   *
   * @throws InputException if the sample does not fit the {@link #schema}
   */
  public Prognosis predict(Sample sample) {
    Scored scored = scored(sample);
    return new Prognosis(scored.scores()[0], hazard, scored.unfamiliarity());
  }

  /** Predicts for all samples on all cores, matching named features to the model's by name. */
  public List<Prognosis> predict(Dataset data) {
    return predict(data, Runtime.getRuntime().availableProcessors());
  }

  /** Predicts for all samples on at most this many threads. */
  public List<Prognosis> predict(Dataset data, int threads) {
    return forEach(data, threads, this::predict);
  }

  /** Explains a sample's risk, under the name {@code risk}. */
  @Override
  public Explanation explain(Sample sample) {
    return explainOutput(sample, 0, "risk");
  }

  /** Returns the hazard of a sample whose risk is 0. */
  public BaselineHazard hazard() {
    return hazard;
  }

  /** Returns how the method did on training samples that were held out from it, if any were. */
  public Optional<TargetEvaluation> heldOut() {
    return heldOut;
  }

  @Override
  public SurvivalModel withTrainingData(Dataset training) {
    return withRecord(provenance(), dataProfile().of(training));
  }

  @Override
  public SurvivalModel withRecord(Provenance provenance, DataProfile dataProfile) {
    return new SurvivalModel(schema(), bank, combiner(), hazard, heldOut, provenance, dataProfile);
  }
}
