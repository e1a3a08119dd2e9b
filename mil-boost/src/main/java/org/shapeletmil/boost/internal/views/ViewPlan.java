package org.shapeletmil.boost.internal.views;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/**
 * A fitted view with its kernel.
 *
 * @param view how a sample becomes a bag
 * @param kernel the kernel; its {@code gamma} may still be open
 */
public record ViewPlan(ViewDefinition view, Spec kernel) {
  /** The option that holds a kernel's inverse width. */
  public static final String GAMMA = "gamma";

  private static final String MEAN = "mean";

  /**
   * Pairs each kernel with the views that suit it: the user's, or else those that the view plug-ins
   * propose.
   *
   * @param varied whether to ask for many different views, not just the paper's
   */
  public static List<ViewPlan> of(
      List<Spec> kernels, boolean varied, Dataset training, TrainingContext context) {
    TrainingOptions options = context.options();
    Plugins plugins = context.plugins();
    if (!options.lengths().isEmpty()
        && (training.kind() == DataKind.BAGS || !options.views().isEmpty())) {
      throw new InputException(
          training.kind() == DataKind.BAGS
              ? "lengths apply to series and strings, not to bags"
              : "give lengths or views, not both");
    }
    Map<Spec, ViewDefinition> fitted = new HashMap<>();
    List<ViewPlan> plans = new ArrayList<>();
    for (Spec given : kernels) {
      boolean windows = training.kind() != DataKind.BAGS;
      Spec kernel =
          windows && plugins.kernels().leavesOpen(given, MEAN) ? given.with(MEAN, true) : given;
      for (Spec view : viewsFor(kernel, varied, training, context)) {
        plans.add(
            new ViewPlan(
                fitted.computeIfAbsent(view, spec -> ViewDefinition.fit(spec, training, plugins)),
                kernel));
      }
    }
    for (Spec view : options.views()) {
      if (!fitted.containsKey(view)) {
        throw new InputException("the view '" + view + "' suits none of the kernels " + kernels);
      }
    }
    return plans;
  }

  private static List<Spec> viewsFor(
      Spec spec, boolean varied, Dataset training, TrainingContext context) {
    Plugins plugins = context.plugins();
    Kernel<?> kernel = plugins.kernels().create(spec);
    ViewProvider.Request request =
        new ViewProvider.Request(varied, context.options().lengths(), kernel.readsText());
    List<Spec> views =
        context.options().views().isEmpty()
            ? plugins.views().providers().stream()
                .flatMap(provider -> ((ViewProvider) provider).propose(training, request).stream())
                .toList()
            : context.options().views().stream()
                .filter(view -> plugins.views().create(view).yieldsText() == kernel.readsText())
                .toList();
    if (views.isEmpty()) {
      boolean installed = training.kind() == DataKind.BAGS || plugins.views().has("windows");
      throw new InputException(
          installed
              ? "the kernel '%s' compares %s, which no chosen view of %s gives"
                  .formatted(
                      spec.name(), kernel.readsText() ? "strings" : "vectors", training.kind())
              : "no view of "
                  + training.kind()
                  + " is installed; add mil-timeseries to the class path");
    }
    views.forEach(view -> requireCapabilities(view, spec, kernel, context));
    return views;
  }

  /** Checks what a view needs against what the kernel and reducer declare, all in one message. */
  private static void requireCapabilities(
      Spec view, Spec spec, Kernel<?> kernel, TrainingContext context) {
    ViewFactory factory = context.plugins().views().create(view);
    List<String> faults = new ArrayList<>();
    if (factory.mixesLengths() && !kernel.acceptsUnequalLengths()) {
      faults.add("the kernel '" + spec.name() + "' needs instances of one length");
    }
    if (!hasEqualVectors(factory)
        && context.reducer().filter(Reducer::needsEqualVectors).isPresent()) {
      faults.add("the reducer needs vectors of one length (kmedoids and farthest do not)");
    }
    if (!faults.isEmpty()) {
      throw new InputException(
          "the view '" + view + "' cannot be used: " + String.join("; ", faults));
    }
  }

  /** Returns the user's reducer, or else the preset's choice for this view's kind of instance. */
  public Reducer reducer(String forVectors, String forOthers, TrainingContext context) {
    Plugins plugins = context.plugins();
    return context
        .reducer()
        .orElseGet(
            () ->
                plugins
                    .reducers()
                    .create(
                        Spec.of(
                            hasEqualVectors(plugins.views().create(view.spec()))
                                ? forVectors
                                : forOthers)));
  }

  private static boolean hasEqualVectors(ViewFactory factory) {
    return !factory.yieldsText() && !factory.mixesLengths();
  }
}
