package org.shapeletmil.boost.internal.views;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
 * Pairs kernels with the views that suit them: the user's, or else those that the view plug-ins
 * propose.
 */
public final class ViewProposer {
  private static final String MEAN = "mean";

  /** The view whose patterns are fitted, not drawn, so that no kernel is paired with it unasked. */
  public static final String WORDS = "words";

  private static final String STRANDS = "strands";

  private final Dataset training;
  private final boolean varied;
  private final boolean bothStrands;
  private final TrainingContext context;
  private final Plugins plugins;
  private final List<Integer> lengths;
  private final List<Spec> given;
  private final List<Spec> added;
  private final Map<Spec, ViewDefinition> fitted = new HashMap<>();

  /**
   * Prepares to fit views to some data.
   *
   * @param varied whether to ask for many different views, not just the paper's
   * @param bothStrands whether every view must read DNA and its reverse complement alike, even if
   *     the options do not say so
   */
  public ViewProposer(
      Dataset training, boolean varied, boolean bothStrands, TrainingContext context) {
    this.bothStrands = bothStrands || context.options().strands().equals("both");
    if (this.bothStrands && training.kind() != DataKind.STRINGS) {
      throw new InputException("strands apply to DNA, not to " + training.kind());
    }
    this.training = training;
    this.varied = varied;
    this.context = context;
    plugins = context.plugins();
    lengths = context.options().lengths();
    given = context.options().views();
    added = context.options().addedViews();
    if (!lengths.isEmpty() && (training.kind() == DataKind.BAGS || !given.isEmpty())) {
      throw new InputException(
          training.kind() == DataKind.BAGS
              ? "lengths apply to series and strings, not to bags"
              : "give lengths or views, not both");
    }
  }

  /** Returns the user's kernels or else the Gaussian, and then the added ones. All fare alike. */
  public static List<Spec> kernels(TrainingOptions options) {
    List<Spec> named =
        options.kernels().isEmpty() ? List.of(Spec.of("gaussian")) : options.kernels();
    return Stream.concat(named.stream(), options.addedKernels().stream()).toList();
  }

  /** Returns each kernel with each of its views, the added ones last. */
  public List<ViewPlan> pair() {
    return pair(training, List.of());
  }

  /**
   * Returns the same for series whose channels deserve some shares of the views.
   *
   * @param seen the rows whose labels a proposal may draw on
   */
  public List<ViewPlan> pair(Dataset seen, List<Double> channelShares) {
    List<Spec> kernels = kernels(context.options());
    Map<Boolean, List<Spec>> viewsByText = new HashMap<>();
    List<ViewPlan> plans = new ArrayList<>();
    for (Spec named : kernels) {
      boolean windows = training.kind() != DataKind.BAGS;
      Spec spec =
          windows && plugins.kernels().leavesOpen(named, MEAN) ? named.with(MEAN, true) : named;
      Kernel<?> kernel = plugins.kernels().create(spec);
      List<Spec> views =
          viewsByText.computeIfAbsent(kernel.readsText(), text -> views(text, seen, channelShares));
      if (views.isEmpty()) {
        throw noView(spec, kernel);
      }
      int first = plans.size();
      for (Spec view : views) {
        requireCapabilities(view, spec, kernel, context);
        plans.add(
            new ViewPlan(
                fitted.computeIfAbsent(
                    view, same -> ViewDefinition.fit(stranded(same), training, plugins)),
                spec));
      }
      UntunedWidths.warn(plans.subList(first, plans.size()), training, context);
    }
    for (Spec view : Iterables.concat(given, added)) {
      if (!fitted.containsKey(view)) {
        throw new InputException("the view '" + view + "' suits none of the kernels " + kernels);
      }
    }
    return plans;
  }

  private List<Spec> views(boolean text, Dataset seen, List<Double> channelShares) {
    ViewProvider.Request request = new ViewProvider.Request(varied, lengths, text, channelShares);
    Stream<Spec> proposed =
        given.isEmpty()
            ? plugins.views().providers().stream()
                .filter(provider -> !provider.name().equals(WORDS))
                .flatMap(provider -> ((ViewProvider) provider).propose(seen, request).stream())
            : Stream.empty();
    Stream<Spec> named =
        Stream.concat(given.stream(), added.stream())
            .filter(view -> plugins.views().create(view).yieldsText() == text);
    return Stream.concat(proposed, named).toList();
  }

  private Spec stranded(Spec view) {
    if (!bothStrands) {
      return view;
    }
    if (!plugins.views().resolve(view).has(STRANDS)
        || !view.options().getOrDefault(STRANDS, "both").equals("both")) {
      throw new InputException(
          "the view '"
              + view
              + "' does not read both strands; set strands to one, or leave the view out");
    }
    return view.with(STRANDS, "both");
  }

  private InputException noView(Spec spec, Kernel<?> kernel) {
    boolean served = !given.isEmpty() || !views(!kernel.readsText(), training, List.of()).isEmpty();
    return new InputException(
        served
            ? "the kernel '%s' compares %s, which no chosen view of %s gives"
                .formatted(spec.name(), kernel.readsText() ? "strings" : "vectors", training.kind())
            : "no view of "
                + training.kind()
                + " is installed; add mil-timeseries to the class path");
  }

  /** Checks what a view needs against what the kernel and reducer declare, all in one message. */
  private static void requireCapabilities(
      Spec view, Spec spec, Kernel<?> kernel, TrainingContext context) {
    ViewFactory factory = context.plugins().views().create(view);
    List<String> faults = new ArrayList<>();
    if (factory.mixesLengths() && !kernel.acceptsUnequalLengths()) {
      faults.add("the kernel '" + spec.name() + "' needs instances of one length");
    }
    if (!ViewPlan.hasEqualVectors(factory)
        && context.reducer().filter(Reducer::needsEqualVectors).isPresent()) {
      faults.add("the reducer needs vectors of one length (kmedoids and farthest do not)");
    }
    if (!faults.isEmpty()) {
      throw new InputException(
          "the view '" + view + "' cannot be used: " + String.join("; ", faults));
    }
  }
}
