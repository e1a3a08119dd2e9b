package org.shapeletmil.solvers.internal.ortools;

import java.util.Optional;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Provider;

/**
 * A back end that is available where OR-Tools is.
 *
 * @param <S> the type of solver
 */
abstract class OrToolsProvider<S> implements Provider<S> {
  @Override
  public final Optional<String> whyUnavailable() {
    return OrTools.whyUnavailable();
  }

  @Override
  public final S create(Options options) {
    OrTools.load();
    return solver();
  }

  abstract S solver();
}
