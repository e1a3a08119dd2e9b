package org.shapeletmil.api.learn;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers a weak learner. */
public interface WeakLearnerProvider extends Provider<WeakLearner> {}
