package org.shapeletmil.io.internal.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Familiarity;
import org.shapeletmil.api.model.Forest;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/** Writes a model as JSON in the current format. Equal models give equal bytes. */
final class ModelWriter {
  private final JsonGenerator json;
  private final Numbering<ViewDefinition> views = new Numbering<>();
  private final Numbering<Spec> kernels = new Numbering<>();
  private final Numbering<Instance> patterns = new Numbering<>();
  private final Numbering<List<Integer>> patternLists = new Numbering<>();

  ModelWriter(JsonGenerator json) {
    this.json = json;
  }

  void write(Predictor model) throws IOException {
    json.writeStartObject();
    if (model.task() != Task.CLASSIFICATION) {
      json.writeStringField(ModelReader.TASK, model.task().toString());
    }
    schema(model.schema());
    if (model instanceof Model classifier) {
      list("classes", classifier.classes().labels(), json::writeString);
    }
    provenance(model.provenance());
    dataProfile(model.dataProfile());
    // The shapelets come first, as writing them fills the tables that they refer to.
    objects("shapelets", model.shapelets(), this::shapelet);
    objects("views", views.entries(), this::view);
    list("kernels", kernels.entries(), kernel -> json.writeString(kernel.toString()));
    list(
        "patternLists",
        patternLists.entries(),
        positions -> json.writeArray(Ints.toArray(positions), 0, positions.size()));
    objects("patterns", patterns.entries(), this::pattern);
    combiner(model.combiner());
    if (model instanceof Model classifier) {
      json.writeNumberField("calibrationSlope", classifier.calibration().slope());
      if (classifier.positiveClass().isPresent()) {
        json.writeStringField("positiveClass", classifier.positiveClass().get());
      }
      if (classifier.threshold().isPresent()) {
        json.writeNumberField(ModelReader.THRESHOLD, classifier.threshold().getAsDouble());
      }
    } else {
      TargetKeys.write(model, json);
    }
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
    texts("settings", provenance.settings());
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
    if (!provenance.notes().isEmpty()) {
      list("notes", provenance.notes(), json::writeString);
    }
    if (provenance.heldOut().isPresent()) {
      Provenance.HeldOut heldOut = provenance.heldOut().get();
      json.writeObjectFieldStart("heldOut");
      json.writeNumberField("accuracy", heldOut.accuracy());
      json.writeNumberField("majorityShare", heldOut.majorityShare());
      json.writeNumberField("count", heldOut.count());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void dataProfile(DataProfile profile) throws IOException {
    json.writeObjectFieldStart("dataProfile");
    texts("reading", profile.reading());
    json.writeNumberField("shortest", profile.shortest());
    json.writeNumberField("longest", profile.longest());
    doubles("lows", profile.lows());
    doubles("highs", profile.highs());
    json.writeStringField("letters", profile.letters());
    if (!profile.traits().isEmpty()) {
      doubles("traits", profile.traits());
    }
    if (profile.familiarity().isPresent()) {
      Familiarity usual = profile.familiarity().get();
      json.writeObjectFieldStart("familiarity");
      list("probes", usual.probes(), json::writeNumber);
      doubles("means", usual.means());
      doubles("deviations", usual.deviations());
      list("basis", usual.basis(), direction -> Vectors.write(direction, json));
      json.writeNumberField("limit", usual.limit());
      json.writeEndObject();
    }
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
    json.writeNumberField("view", views.positionOf(shapelet.view()));
    json.writeNumberField("kernel", kernels.positionOf(shapelet.kernel()));
    json.writeStringField("pooling", shapelet.pooling().toString());
    json.writeNumberField(
        "patternList",
        patternLists.positionOf(shapelet.patterns().stream().map(patterns::positionOf).toList()));
    ImmutableDoubleArray coefficients = shapelet.coefficients();
    if (coefficients.stream().filter(value -> Double.compare(value, 0) != 0).count() == 1
        && coefficients.contains(1)) {
      json.writeNumberField("oneHot", coefficients.indexOf(1));
    } else {
      doubles("coefficients", coefficients);
    }
  }

  private void combiner(Combiner combiner) throws IOException {
    json.writeObjectFieldStart("combiner");
    if (combiner instanceof WeightedSum sum) {
      json.writeStringField("type", "weighted-sum");
      doubles("biases", sum.biases());
      list("weights", sum.weights(), row -> Vectors.write(row, json));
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
    Vectors.write(values, json);
  }

  private void floats(float[] values) throws IOException {
    json.writeFieldName("values");
    Vectors.write(values, json);
  }

  private void texts(String name, Map<String, String> texts) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, String> text : texts.entrySet()) {
      json.writeStringField(text.getKey(), text.getValue());
    }
    json.writeEndObject();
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

  /** Gives distinct values their positions in a table, in order of appearance. */
  private static final class Numbering<T> {
    private final Map<T, Integer> positions = new LinkedHashMap<>();

    // Hashing long arrays is slow, and shapelets mostly share the same object.
    private final IdentityHashMap<T, Integer> seen = new IdentityHashMap<>();

    int positionOf(T value) {
      return seen.computeIfAbsent(
          value, same -> positions.computeIfAbsent(same, added -> positions.size()));
    }

    Iterable<T> entries() {
      return positions.keySet();
    }
  }
}
