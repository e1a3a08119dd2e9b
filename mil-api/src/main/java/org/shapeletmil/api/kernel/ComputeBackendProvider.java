package org.shapeletmil.api.kernel;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers a compute back end. */
public interface ComputeBackendProvider extends Provider<ComputeBackend> {}
