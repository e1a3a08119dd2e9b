package org.shapeletmil.api.read;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers a data reader. */
public interface DataReaderProvider extends Provider<DataReader> {}
