package org.shapeletmil.api.model;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/** Spells out the defaults in shapelets' specs, so that no later default changes a model. */
final class ResolvedSpecs {
  private ResolvedSpecs() {}

  /** Returns the shapelets with all options set. Those that shared a view object still do. */
  static List<Shapelet> of(List<Shapelet> shapelets, Plugins plugins) {
    IdentityHashMap<ViewDefinition, ViewDefinition> views = new IdentityHashMap<>();
    Map<Spec, Spec> kernels = new HashMap<>();
    return shapelets.stream()
        .map(
            shapelet ->
                new Shapelet(
                    views.computeIfAbsent(shapelet.view(), view -> resolve(view, plugins)),
                    kernels.computeIfAbsent(shapelet.kernel(), plugins.kernels()::resolve),
                    shapelet.patterns(),
                    shapelet.coefficients(),
                    shapelet.pooling()))
        .toList();
  }

  private static ViewDefinition resolve(ViewDefinition view, Plugins plugins) {
    Spec spec = plugins.views().resolve(view.spec());
    return spec.equals(view.spec()) ? view : new ViewDefinition(spec, view.statistics());
  }
}
