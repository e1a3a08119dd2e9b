package org.shapeletmil.api.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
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
            "scaling", "standard", "standard, range, unit (each instance to length 1) or none"));
  }

  @Override
  public ViewFactory create(Options options) {
    Scaling scaling = Scaling.parse(options.text("scaling"));
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.BAGS;
      }

      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        return FeatureScaler.fit(training, scaling).statistics();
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
    // Scaling the features of sparse text would blow up its rarest words.
    List<String> scalings =
        FeatureScaler.staysSparse(training)
            ? List.of("unit")
            : request.varied() ? List.of("range", "unit") : List.of("standard");
    return scalings.stream().map(scaling -> Spec.of(name()).with("scaling", scaling)).toList();
  }
}
