package org.shapeletmil.api.plugin;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A cheap, named factory that {@link ServiceLoader} finds. Each plug-in family has its own
 * sub-interface, which is the service to register.
 *
 * @param <P> what it creates
 */
public interface Provider<P> {
  /** Returns the id used in specs and model files. */
  String name();

  /** Returns one line for {@code mil plugins}. */
  String description();

  /** Returns the options that {@link #create} reads. Any other is refused. */
  default List<Option> options() {
    return List.of();
  }

  /** Returns what is missing and how to get it, if the plug-in cannot run here. Must be cheap. */
  default Optional<String> whyUnavailable() {
    return Optional.empty();
  }

  /**
   * Creates the plug-in, which must be safe to use from several threads.
   *
   * @throws IllegalArgumentException if an option is out of range; the user sees the message
   */
  P create(Options options);
}
