package org.shapeletmil.bench.internal.run;

import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.bench.TaskExecutor;
import org.shapeletmil.bench.TaskExecutorProvider;

/** Registers the executor {@code local}. */
public final class LocalExecutorProvider implements TaskExecutorProvider {
  @Override
  public String name() {
    return "local";
  }

  @Override
  public String description() {
    return "one task after another in this process";
  }

  @Override
  public TaskExecutor create(Options options) {
    return TaskExecutor.local();
  }
}
