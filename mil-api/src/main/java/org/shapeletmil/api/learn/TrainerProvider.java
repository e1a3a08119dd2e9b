package org.shapeletmil.api.learn;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers a training method. */
public interface TrainerProvider extends Provider<TrainingMethod> {}
