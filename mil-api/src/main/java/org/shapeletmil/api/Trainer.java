package org.shapeletmil.api;

import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;

/** Learns models. The same data, options and seed always give the same model. */
@FunctionalInterface
public interface Trainer {
  /**
   * Trains on labelled data.
   *
   * @throws InputException if the data or the options cannot be used
   */
  Model train(Dataset data);
}
