package org.shapeletmil.boost.internal;

import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.committee.AutoPreset;
import org.shapeletmil.boost.internal.committee.LocalTrainingSet;
import org.shapeletmil.boost.internal.paper.PaperPreset;

/** Registers the trainer {@code lpboost}. */
public final class LpBoostProvider implements TrainerProvider {
  @Override
  public String name() {
    return "lpboost";
  }

  @Override
  public String description() {
    return "LPBoost over shapelets, with the presets auto and paper (the default trainer)";
  }

  @Override
  public TrainingMethod create(Options options) {
    return LpBoostProvider::train;
  }

  private static Model train(Dataset data, TrainingContext context) {
    try (Checkpoint checkpoint = Checkpoint.open(data, context.options())) {
      return context.options().preset().equals("paper")
          ? new PaperPreset(data, context, checkpoint).train()
          : new AutoPreset(new LocalTrainingSet(data, context, checkpoint), context).train();
    }
  }
}
