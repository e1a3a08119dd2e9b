package org.shapeletmil.bench;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers an executor for {@code mil bench --executor}. */
public interface TaskExecutorProvider extends Provider<TaskExecutor> {}
