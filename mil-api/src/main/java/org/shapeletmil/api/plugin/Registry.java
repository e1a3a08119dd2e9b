package org.shapeletmil.api.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;

/**
 * The providers of one plug-in family, by name.
 *
 * @param <P> what they create
 */
public final class Registry<P> {
  private final String family;
  private final Map<String, Provider<P>> providers = new TreeMap<>();

  /**
   * Indexes providers.
   *
   * @param family the family's name in messages, such as "kernel"
   * @throws InputException if two providers have one name
   */
  public Registry(String family, Iterable<? extends Provider<P>> providers) {
    this.family = family;
    for (Provider<P> provider : providers) {
      Provider<P> other = this.providers.put(provider.name(), provider);
      if (other != null) {
        throw new InputException(
            "two %s plug-ins are named '%s': %s and %s"
                .formatted(
                    family,
                    provider.name(),
                    other.getClass().getName(),
                    provider.getClass().getName()));
      }
    }
  }

  /** Returns the family's name. */
  public String family() {
    return family;
  }

  /** Returns the providers, sorted by name. */
  public List<Provider<P>> providers() {
    return List.copyOf(providers.values());
  }

  /** Returns whether a provider has this name. */
  public boolean has(String name) {
    return providers.containsKey(name);
  }

  /**
   * Returns the provider with this name.
   *
   * @throws InputException if there is none; it lists the known names
   */
  public Provider<P> provider(String name) {
    Provider<P> provider = providers.get(name);
    if (provider == null) {
      String known =
          providers.isEmpty()
              ? "none is on the class path"
              : "known: " + String.join(", ", providers.keySet());
      throw new InputException("unknown " + family + " '" + name + "'; " + known);
    }
    return provider;
  }

  /** Returns whether the plug-in that a spec names declares an option that the spec leaves open. */
  public boolean leavesOpen(Spec spec, String key) {
    return !spec.has(key)
        && provider(spec.name()).options().stream().anyMatch(option -> option.key().equals(key));
  }

  /**
   * Returns a spec with every option that it leaves open set to its declared default, so that it
   * keeps its meaning when a default changes. A default that a spec cannot spell, such as empty
   * text, stays open.
   *
   * @throws InputException if the plug-in is unknown
   */
  public Spec resolve(Spec spec) {
    Map<String, String> options = new TreeMap<>(spec.options());
    for (Option option : provider(spec.name()).options()) {
      if (Spec.isToken(option.key()) && Spec.isToken(option.defaultValue())) {
        options.putIfAbsent(option.key(), option.defaultValue());
      }
    }
    return options.size() == spec.options().size() ? spec : new Spec(spec.name(), options);
  }

  /**
   * Creates the plug-in that a spec names.
   *
   * @throws InputException if it is unknown or unavailable, or an option is wrong
   */
  public P create(Spec spec) {
    Provider<P> provider = provider(spec.name());
    Optional<String> missing = provider.whyUnavailable();
    if (missing.isPresent()) {
      throw new InputException(family + " '" + spec.name() + "' is unavailable: " + missing.get());
    }
    try {
      return provider.create(new Options(spec, provider.options()));
    } catch (IllegalArgumentException e) {
      throw new InputException(family + " '" + spec + "': " + e.getMessage(), e);
    }
  }
}
