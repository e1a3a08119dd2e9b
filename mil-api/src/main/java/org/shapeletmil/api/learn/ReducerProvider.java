package org.shapeletmil.api.learn;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers an instance reducer. */
public interface ReducerProvider extends Provider<Reducer> {}
