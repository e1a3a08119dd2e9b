package org.shapeletmil.api;

import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;

/** Learns models. The same data, options and seed always give the same model. */
@FunctionalInterface
public interface Trainer {
  /**
   * Trains a classifier on labelled data.
   *
   * @throws InputException if the data or the options cannot be used
   */
  Model train(Dataset data);

  /**
   * Trains for the data's {@linkplain Dataset#task task}, and returns a model of that type.
   *
   * @throws InputException if the data or the options cannot be used, or this trainer learns only
   *     classes
   */
  default Predictor fit(Dataset data) {
    if (data.task() != Task.CLASSIFICATION) {
      throw new InputException("this trainer learns only classes, not " + data.task());
    }
    return train(data);
  }
}
