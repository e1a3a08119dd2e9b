package org.shapeletmil.api.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;

/**
 * Shapelets made ready to evaluate: the shapelet transform. Those that share a view and a distance
 * share one pass over the sample. It is thread-safe.
 */
public final class ShapeletBank {
  private final List<Shapelet> shapelets;
  private final View[] viewOf;
  private final Kernel<?>[] kernelOf;
  private final ComputeBackend compute;
  private final List<ViewGroup> viewGroups;

  /**
   * Prepares shapelets.
   *
   * @throws InputException if a view or kernel is not installed, or they do not fit together
   */
  public ShapeletBank(List<Shapelet> shapelets, Plugins plugins, ComputeBackend compute) {
    this.shapelets = ResolvedSpecs.of(shapelets, plugins);
    this.compute = compute;
    viewOf = new View[shapelets.size()];
    kernelOf = new Kernel<?>[viewOf.length];
    // Hashing a view's statistics is slow, and shapelets mostly share the same object.
    IdentityHashMap<ViewDefinition, View> seen = new IdentityHashMap<>();
    Map<ViewDefinition, View> views = new HashMap<>();
    Map<Spec, Kernel<?>> kernels = new HashMap<>();
    Map<ScanKey, List<ShapeletScan.Entry>> groups = new LinkedHashMap<>();
    for (int s = 0; s < viewOf.length; s++) {
      Shapelet shapelet = this.shapelets.get(s);
      viewOf[s] =
          seen.computeIfAbsent(
              shapelet.view(), same -> views.computeIfAbsent(same, view -> view.open(plugins)));
      kernelOf[s] = kernels.computeIfAbsent(shapelet.kernel(), plugins.kernels()::create);
      ShapeletScan.Entry entry = new ShapeletScan.Entry(s, shapelet, kernelOf[s]);
      groups
          .computeIfAbsent(
              new ScanKey(viewOf[s], distanceId(entry, plugins)), key -> new ArrayList<>())
          .add(entry);
    }
    Map<View, List<ShapeletScan>> scans = new LinkedHashMap<>();
    groups.forEach(
        (key, entries) ->
            scans
                .computeIfAbsent(key.view(), view -> new ArrayList<>())
                .addAll(ScanPlan.of(entries, compute)));
    viewGroups = ViewGroup.of(scans);
  }

  /** Returns the shapelets in the order of their responses. */
  public List<Shapelet> shapelets() {
    return shapelets;
  }

  /** Returns each shapelet's response to a sample. */
  public double[] responses(Sample sample) {
    double[] responses = new double[shapelets.size()];
    visit(
        sample,
        (view, bag, scans) -> {
          for (ShapeletScan scan : scans) {
            scan.respond(bag, responses);
          }
        });
    return responses;
  }

  /** Views a sample in each way in turn, so that one bag is held at a time. */
  void visit(Sample sample, ViewGroup.Visitor visitor) {
    for (ViewGroup group : viewGroups) {
      group.visit(sample, visitor);
    }
  }

  /** Returns the index of one shapelet's best-matching instance, and scans for no other. */
  int maximiser(int shapelet, Sample sample) {
    ShapeletScan.Entry entry =
        new ShapeletScan.Entry(0, shapelets.get(shapelet), kernelOf[shapelet]);
    int[] maximiser = new int[1];
    new ShapeletScan(Pooler.Pass.BLOCKS, List.of(entry), compute)
        .trace(viewOf[shapelet].instances(sample), null, new double[1], maximiser);
    return maximiser[0];
  }

  View view(int shapelet) {
    return viewOf[shapelet];
  }

  /** Returns a value that is equal for kernels that depend on the same distance. */
  private static Object distanceId(ShapeletScan.Entry entry, Plugins plugins) {
    Profile profile = entry.profile(entry.shapelet().patterns().get(0));
    Spec kernel = entry.shapelet().kernel();
    if (profile.measure() != Measure.CUSTOM) {
      return profile.measure();
    }
    return ((KernelProvider) plugins.kernels().provider(kernel.name()))
        .widthOption()
        .filter(width -> profile.rate().isPresent())
        .map(width -> kernel.with(width.key(), 1))
        .orElse(kernel);
  }

  private record ScanKey(View view, Object distance) {}
}
