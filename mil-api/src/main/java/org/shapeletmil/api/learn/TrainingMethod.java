package org.shapeletmil.api.learn;

import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;

/** A way to train, as a trainer plug-in implements it. Users call it through a {@link Trainer}. */
@FunctionalInterface
public interface TrainingMethod {
  /** Trains on labelled data with at least two classes. */
  Model train(Dataset data, TrainingContext context);

  /**
   * Trains for the data's {@linkplain Dataset#task task}. A method that learns numbers or survival
   * overrides this.
   *
   * @throws InputException if it does not learn that task
   */
  default Predictor fit(Dataset data, TrainingContext context) {
    if (data.task() != Task.CLASSIFICATION) {
      throw new InputException(
              "the trainer '"
                  + context.options().trainer().name()
                  + "' learns only classes, not "
                  + data.task())
          .withRemedy("leave out --trainer");
    }
    return train(data, context);
  }
}
