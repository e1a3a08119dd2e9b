package org.shapeletmil.api.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code vectors}. */
public final class VectorsProvider implements ViewProvider {
  @Override
  public String name() {
    return "vectors";
  }

  @Override
  public String description() {
    return "a bag's own instances, scaled; sparse features stay sparse";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "scaling", "standard", "standard, range, unit (each instance to length 1) or none"),
        new Option(
            "sparse",
            "false",
            "keep features that are mostly zeros sparse even if they are stored dense"));
  }

  @Override
  public ViewFactory create(Options options) {
    Scaling scaling = Scaling.parse(options.text("scaling"));
    boolean sparse = options.flag("sparse");
    return new ViewFactory() {
      @Override
      public String family() {
        return options.text("scaling");
      }

      @Override
      public DataKind kind() {
        return DataKind.BAGS;
      }

      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        return FeatureScaler.fit(training, scaling, sparse).statistics();
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        return new VectorsView(FeatureScaler.of(statistics), scaling == Scaling.UNIT);
      }
    };
  }

  @Override
  public List<Spec> propose(Dataset training, Request request) {
    if (training.kind() != DataKind.BAGS || request.text()) {
      return List.of();
    }
    Spec vectors = Spec.of(name());
    if (!request.varied()) {
      // Scaling the features of sparse text would blow up its rarest words.
      return List.of(
          vectors.with(
              "scaling", FeatureScaler.staysSparse(training, false) ? "unit" : "standard"));
    }
    // The first of these keeps magnitudes, which the second erases.
    boolean sparse = FeatureScaler.staysSparse(training, true);
    return Stream.of(sparse ? "none" : "range", "unit")
        .map(scaling -> vectors.with("scaling", scaling).with("sparse", sparse))
        .toList();
  }
}
