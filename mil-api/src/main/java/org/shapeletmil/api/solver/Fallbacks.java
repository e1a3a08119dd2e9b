package org.shapeletmil.api.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;

/**
 * The other installed back ends, tried in the order of their names once the chosen one has failed.
 *
 * @param <S> the type of solver
 */
record Fallbacks<S>(String chosen, Registry<S> registry, Consumer<String> warn) {
  /** Returns the first answer that {@code attempt} gets from another back end, with a warning. */
  <A> A recover(SolverException failure, Function<S, A> attempt) {
    String subject = registry.family() + " '" + chosen + "' failed";
    List<String> tried = new ArrayList<>();
    for (Provider<S> provider : registry.providers()) {
      if (provider.name().equals(chosen) || provider.whyUnavailable().isPresent()) {
        continue;
      }
      try {
        A answer = attempt.apply(registry.create(Spec.of(provider.name())));
        warn.accept(subject + " on some programs; '" + provider.name() + "' solved them instead");
        return answer;
      } catch (SolverException | InputException e) {
        failure.addSuppressed(e);
        tried.add(provider.name());
      }
    }
    String others =
        tried.isEmpty() ? "no other back end may take over" : "so did " + String.join(", ", tried);
    throw new SolverException(subject + " (" + failure.getMessage() + "); " + others, failure);
  }
}
