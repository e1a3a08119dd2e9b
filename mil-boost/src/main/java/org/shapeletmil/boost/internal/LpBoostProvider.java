package org.shapeletmil.boost.internal;

import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.boost.internal.committee.AutoPreset;
import org.shapeletmil.boost.internal.committee.LocalTrainingSet;
import org.shapeletmil.boost.internal.paper.PaperPreset;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** Registers the trainer {@code lpboost}. */
public final class LpBoostProvider implements TrainerProvider {
  @Override
  public String name() {
    return "lpboost";
  }

  @Override
  public String description() {
    return "LPBoost over shapelets, with the presets auto, fast, thorough and paper (the default trainer)";
  }

  @Override
  public TrainingMethod create(Options options) {
    return new TrainingMethod() {
      @Override
      public Model train(Dataset data, TrainingContext context) {
        return (Model) fit(WiredTrainer.requireClasses(data), context);
      }

      @Override
      public Predictor fit(Dataset data, TrainingContext context) {
        return LpBoostProvider.fit(data, context);
      }
    };
  }

  private static Predictor fit(Dataset data, TrainingContext context) {
    LabelTable labels = TrainingRun.labelsOf(data, context);
    if (labels.outcomes().isPresent()
        && Choices.of(context.options()).preset() == Choices.Preset.PAPER) {
      throw new InputException("the preset paper learns only classes, not " + data.task())
          .withRemedy("use auto, fast or thorough");
    }
    return switch (Choices.of(context.options()).preset()) {
      case PAPER -> new PaperPreset(data, labels, context).train();
      case AUTO, FAST, THOROUGH ->
          AutoPreset.train(new LocalTrainingSet(data, labels, context), context);
    };
  }
}
