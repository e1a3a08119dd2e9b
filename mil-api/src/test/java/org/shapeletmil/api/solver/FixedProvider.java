package org.shapeletmil.api.solver;

import java.util.List;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Provider;

/** Provides one given solver, and notes in {@code created} when it is asked to. */
record FixedProvider<S>(String name, S solver, List<String> created) implements Provider<S> {
  @Override
  public String description() {
    return name;
  }

  @Override
  public S create(Options options) {
    created.add(name);
    return solver;
  }
}
