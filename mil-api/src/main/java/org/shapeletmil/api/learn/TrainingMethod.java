package org.shapeletmil.api.learn;

import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;

/** A way to train, as a trainer plug-in implements it. Users call it through a {@link Trainer}. */
@FunctionalInterface
public interface TrainingMethod {
  /** Trains on labelled data with at least two classes. */
  Model train(Dataset data, TrainingContext context);
}
