package org.shapeletmil.bench.internal.baseline;

import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.plugin.Options;

/** Registers the trainer {@code miles}. */
public final class MilesProvider implements TrainerProvider {
  @Override
  public String name() {
    return "miles";
  }

  @Override
  public String description() {
    return "MILES: a 1-norm SVM over each bag's best match to every training instance";
  }

  @Override
  public TrainingMethod create(Options options) {
    return (data, context) ->
        new Miles(new Job(data, context, DataKind.BAGS, "kernel", "view", "nu", "solver")).train();
  }
}
