package org.shapeletmil.io.internal.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Forest;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.view.ViewDefinition;

/** Writes a model as JSON, in the fixed order that {@link ModelReader} reads. */
final class ModelWriter {
  private final JsonGenerator json;
  private final Map<ViewDefinition, Integer> views = new LinkedHashMap<>();
  private final Map<Instance, Integer> patterns = new LinkedHashMap<>();

  // Hashing a view's statistics is slow, and shapelets mostly share the same object.
  private final IdentityHashMap<ViewDefinition, Integer> viewsSeen = new IdentityHashMap<>();

  ModelWriter(JsonGenerator json) {
    this.json = json;
  }

  void write(Model model) throws IOException {
    for (Shapelet shapelet : model.shapelets()) {
      viewsSeen.computeIfAbsent(
          shapelet.view(), same -> views.computeIfAbsent(same, view -> views.size()));
      shapelet.patterns().forEach(pattern -> patterns.putIfAbsent(pattern, patterns.size()));
    }
    json.writeStartObject();
    schema(model.schema());
    list("classes", model.classes().labels(), json::writeString);
    provenance(model.provenance());
    objects("views", views.keySet(), this::view);
    objects("patterns", patterns.keySet(), this::pattern);
    objects("shapelets", model.shapelets(), this::shapelet);
    combiner(model.combiner());
    json.writeNumberField("calibrationSlope", model.calibration().slope());
    json.writeEndObject();
  }

  private void schema(Schema schema) throws IOException {
    json.writeObjectFieldStart("schema");
    json.writeStringField("kind", schema.kind().toString());
    json.writeNumberField("dimension", schema.dimension());
    json.writeBooleanField("sparse", schema.sparse());
    list("names", schema.names(), json::writeString);
    json.writeEndObject();
  }

  private void provenance(Provenance provenance) throws IOException {
    json.writeObjectFieldStart("provenance");
    json.writeObjectFieldStart("settings");
    for (Map.Entry<String, String> setting : provenance.settings().entrySet()) {
      json.writeStringField(setting.getKey(), setting.getValue());
    }
    json.writeEndObject();
    list("classCounts", provenance.classCounts(), json::writeNumber);
    json.writeNumberField("rounds", provenance.rounds());
    json.writeNumberField("margin", provenance.margin());
    json.writeStringField("stopReason", provenance.stopReason().toString());
    objects(
        "curve",
        provenance.curve(),
        round -> {
          json.writeNumberField("edge", round.edge());
          json.writeNumberField("margin", round.margin());
        });
    list("warnings", provenance.warnings(), json::writeString);
    json.writeEndObject();
  }

  private void view(ViewDefinition view) throws IOException {
    json.writeStringField("spec", view.spec().toString());
    doubles("statistics", view.statistics());
  }

  private void pattern(Instance pattern) throws IOException {
    if (pattern instanceof Instance.Dense dense) {
      json.writeStringField("type", "dense");
      floats(dense.values());
    } else if (pattern instanceof Instance.Sparse sparse) {
      json.writeStringField("type", "sparse");
      json.writeNumberField("dimension", sparse.dimension());
      list("indices", Ints.asList(sparse.indices()), json::writeNumber);
      floats(sparse.values());
    } else {
      json.writeStringField("type", "text");
      json.writeStringField("text", ((Instance.Text) pattern).text());
    }
  }

  private void shapelet(Shapelet shapelet) throws IOException {
    json.writeNumberField("view", requireNonNull(viewsSeen.get(shapelet.view())).intValue());
    json.writeStringField("kernel", shapelet.kernel().toString());
    list(
        "patterns",
        shapelet.patterns(),
        pattern -> json.writeNumber(requireNonNull(patterns.get(pattern))));
    doubles("coefficients", shapelet.coefficients());
  }

  private void combiner(Combiner combiner) throws IOException {
    json.writeObjectFieldStart("combiner");
    if (combiner instanceof WeightedSum sum) {
      json.writeStringField("type", "weighted-sum");
      doubles("biases", sum.biases());
      list("weights", sum.weights(), row -> json.writeArray(row.toArray(), 0, row.length()));
      doubles("baselines", sum.baselines());
    } else {
      json.writeStringField("type", "forest");
      objects("trees", ((Forest) combiner).trees(), tree -> objects("nodes", tree, this::node));
    }
    json.writeEndObject();
  }

  private void node(Forest.Node node) throws IOException {
    json.writeNumberField("shapelet", node.shapelet());
    json.writeNumberField("threshold", node.threshold());
    json.writeNumberField("low", node.low());
    json.writeNumberField("high", node.high());
    doubles("shares", node.shares());
  }

  private void doubles(String name, ImmutableDoubleArray values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(), 0, values.length());
  }

  private void floats(float[] values) throws IOException {
    json.writeArrayFieldStart("values");
    for (float value : values) {
      json.writeNumber(value);
    }
    json.writeEndArray();
  }

  private <T> void objects(String name, Iterable<T> items, Writing<T> fields) throws IOException {
    list(
        name,
        items,
        item -> {
          json.writeStartObject();
          fields.write(item);
          json.writeEndObject();
        });
  }

  private <T> void list(String name, Iterable<T> items, Writing<T> element) throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      element.write(item);
    }
    json.writeEndArray();
  }

  private interface Writing<T> {
    void write(T item) throws IOException;
  }
}
