package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.io.internal.Limits;

/**
 * Checks that shapelets can score samples of a schema. It shows each view a made-up sample and
 * compares what it yields with the patterns, so it serves any plug-in.
 */
final class SchemaCheck {
  private static final int SHORT_PROBE = 2;
  private static final int LONG_PROBE = 1 << 14;

  /** The most values in a probe that is longer than the short one. */
  private static final int PROBE_VALUES = 1 << 22;

  private final Schema schema;
  private final DataProfile profile;
  private final Plugins plugins;
  private final Map<Spec, Kernel<?>> kernels = new HashMap<>();
  private final Map<Integer, Sample> probes = new HashMap<>();

  /** All that decides whether a pattern fits an instance. */
  private record Use(Spec kernel, boolean text, int dimension) {}

  SchemaCheck(Schema schema, DataProfile profile, Plugins plugins) {
    this.schema = schema;
    this.profile = profile;
    this.plugins = plugins;
  }

  /** Throws an {@link IllegalArgumentException} that names the first view that does not fit. */
  void check(List<Shapelet> shapelets) {
    List<ViewDefinition> views = new ArrayList<>();
    IdentityHashMap<ViewDefinition, Map<Use, Instance>> uses = new IdentityHashMap<>();
    for (Shapelet shapelet : shapelets) {
      Spec kernel = shapelet.kernel();
      kernels.computeIfAbsent(kernel, plugins.kernels()::create);
      if (!uses.containsKey(shapelet.view())) {
        views.add(shapelet.view());
      }
      Map<Use, Instance> ofView = uses.computeIfAbsent(shapelet.view(), v -> new LinkedHashMap<>());
      for (Instance pattern : shapelet.patterns()) {
        ofView.putIfAbsent(
            new Use(kernel, pattern instanceof Instance.Text, pattern.dimension()), pattern);
      }
    }
    views.forEach(view -> check(view, requireNonNull(uses.get(view))));
  }

  private void check(ViewDefinition definition, Map<Use, Instance> uses) {
    String subject = "the view '" + definition.spec() + "'";
    ViewFactory factory = plugins.views().create(definition.spec());
    checkArgument(
        factory.kind() == schema.kind(),
        "%s reads %s, but the model is for %s",
        subject,
        factory.kind(),
        schema.kind());
    View view = factory.open(definition.statistics());
    int patternLength = uses.keySet().iterator().next().dimension();
    Optional<String> misfit = misfit(view, SHORT_PROBE, uses);
    // A plug-in's view may work only on samples as long as those that it was trained on.
    if (misfit.isPresent()
        && IntStream.of(profile.longest(), patternLength, LONG_PROBE)
            .map(length -> Math.min(length, PROBE_VALUES / schema.dimension()))
            .filter(length -> length > 0)
            .noneMatch(length -> misfit(view, length, uses).isEmpty())) {
      throw new IllegalArgumentException(subject + " " + misfit.get());
    }
  }

  private Optional<String> misfit(View view, int length, Map<Use, Instance> uses) {
    Sample probe = probes.computeIfAbsent(length, this::probe);
    Instance instance;
    try {
      instance = view.instances(probe).get(0);
    } catch (RuntimeException e) {
      return Optional.of(
          "cannot read the model's own kind of data, %s of dimension %s"
              .formatted(schema.kind(), schema.dimension()));
    }
    return uses.entrySet().stream()
        .filter(
            use ->
                !fits(requireNonNull(kernels.get(use.getKey().kernel())), instance, use.getValue()))
        .findFirst()
        .map(
            use ->
                "yields %s, which the kernel '%s' cannot compare with the pattern, %s"
                    .formatted(
                        describe(instance), use.getKey().kernel(), describe(use.getValue())));
  }

  private static <T> boolean fits(Kernel<T> kernel, Instance instance, Instance pattern) {
    if (kernel.readsText() != instance instanceof Instance.Text
        || kernel.readsText() != pattern instanceof Instance.Text
        || pattern.dimension() == 0) {
      return false;
    }
    boolean equallyLong = instance.dimension() == pattern.dimension();
    if (instance.dimension() > Limits.FEATURES
        || kernel.profile(pattern.dimension()).measure() != Measure.CUSTOM) {
      return equallyLong;
    }
    try {
      // Only the kernel knows which lengths it takes. It is spared the made-up values if possible.
      T x = kernel.input(equallyLong ? pattern : instance);
      return kernel.distancesTo(List.of(kernel.input(pattern))).apply(x).length == 1;
    } catch (RuntimeException e) {
      return false;
    }
  }

  private static String describe(Instance instance) {
    return instance instanceof Instance.Text
        ? "text of length " + instance.dimension()
        : "a vector of dimension " + instance.dimension();
  }

  private Sample probe(int length) {
    return switch (schema.kind()) {
      case SERIES -> Series.ofChannels(rows(schema.dimension(), length));
      case BAGS ->
          schema.sparse()
              ? Bag.sparse(schema.dimension(), new int[length][1], rows(length, 1))
              : Bag.of(rows(length, schema.dimension()));
      case STRINGS ->
          new Sequence(
              Character.toString(profile.letters().codePoints().findFirst().orElse('A'))
                  .repeat(length));
    };
  }

  private static double[][] rows(int count, int length) {
    Limits.checkHeap((long) count * length, count);
    double[] row = new double[length];
    Arrays.setAll(row, j -> 1 + j % 7);
    double[][] rows = new double[count][];
    Arrays.fill(rows, row);
    return rows;
  }
}
