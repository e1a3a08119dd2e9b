package org.shapeletmil.api.view;

import com.google.common.primitives.ImmutableDoubleArray;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * A fitted view as a model stores it.
 *
 * @param spec the view plug-in and its options
 * @param statistics what {@link ViewFactory#fit} returned
 */
public record ViewDefinition(Spec spec, ImmutableDoubleArray statistics) {
  /** Fits the view that a spec names. */
  public static ViewDefinition fit(Spec spec, Dataset training, Plugins plugins) {
    ViewFactory factory = plugins.views().create(spec);
    if (factory.kind() != training.kind()) {
      throw new InputException(
          "the view '"
              + spec
              + "' reads "
              + factory.kind()
              + ", but the data is "
              + training.kind());
    }
    return new ViewDefinition(spec, factory.fit(training));
  }

  /** Returns the working view. */
  public View open(Plugins plugins) {
    return plugins.views().create(spec).open(statistics);
  }
}
