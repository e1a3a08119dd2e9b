package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Forest;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;

/** Reads what {@link ModelWriter} writes. No size in the file decides how much is allocated. */
final class ModelReader {
  private final JsonCursor json;

  ModelReader(JsonCursor json) {
    this.json = json;
  }

  Model read(Plugins plugins, Spec compute) throws IOException {
    return json.object(() -> model(plugins, compute));
  }

  private Model model(Plugins plugins, Spec compute) throws IOException {
    Schema schema = json.key("schema").object(this::schema);
    List<String> labels = json.key("classes").list(json::text);
    Classes classes = Classes.of(labels);
    checkArgument(classes.labels().equals(labels), "the classes repeat or are out of order");
    Provenance provenance = json.key("provenance").object(this::provenance);
    List<ViewDefinition> views = json.key("views").objects(this::view);
    List<Instance> patterns = json.key("patterns").objects(this::pattern);
    List<Shapelet> shapelets = json.key("shapelets").objects(() -> shapelet(views, patterns));
    Combiner combiner = json.key("combiner").object(() -> combiner(shapelets.size()));
    Calibration calibration = new Calibration(json.key("calibrationSlope").number());
    for (Shapelet shapelet : shapelets) {
      requireInstalled(plugins.views(), shapelet.view().spec());
      requireInstalled(plugins.kernels(), shapelet.kernel());
    }

    ShapeletBank bank =
        new ShapeletBank(shapelets, plugins, plugins.computeBackends().create(compute));
    return new Model(schema, classes, bank, combiner, calibration, provenance);
  }

  private static void requireInstalled(Registry<?> registry, Spec spec) {
    if (!registry.has(spec.name())) {
      throw new InputException(
          "the model needs the "
              + registry.family()
              + " "
              + Errors.quote(spec.name())
              + ", which is not installed; add its jar to the class path or to MIL_CLASSPATH");
    }
  }

  private Schema schema() throws IOException {
    return new Schema(
        DataKind.parse(json.key("kind").text()),
        dimension(),
        json.key("sparse").flag(),
        json.key("names").list(json::text));
  }

  private int dimension() throws IOException {
    int dimension = json.key("dimension").integer();
    Limits.checkFeatures(dimension);
    checkArgument(dimension > 0, "a dimension must be positive");
    return dimension;
  }

  private Provenance provenance() throws IOException {
    return new Provenance(
        json.key("settings").texts(),
        json.key("classCounts").list(json::integer),
        json.key("rounds").integer(),
        json.key("margin").number(),
        stopReason(json.key("stopReason").text()),
        json.key("curve")
            .objects(
                () -> new Provenance.Round(json.key("edge").number(), json.key("margin").number())),
        json.key("warnings").list(json::text));
  }

  private static StopReason stopReason(String name) {
    return Arrays.stream(StopReason.values())
        .filter(reason -> reason.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> unknown("stop reason", name));
  }

  private ViewDefinition view() throws IOException {
    return new ViewDefinition(
        Spec.parse(json.key("spec").text()), json.key("statistics").doubles());
  }

  private Instance pattern() throws IOException {
    String type = json.key("type").text();
    return switch (type) {
      case "dense" -> new Instance.Dense(json.key("values").floats());
      case "sparse" ->
          new Instance.Sparse(
              dimension(),
              Ints.toArray(json.key("indices").list(json::integer)),
              json.key("values").floats());
      case "text" -> new Instance.Text(json.key("text").text());
      default -> throw unknown("type of pattern", type);
    };
  }

  private Shapelet shapelet(List<ViewDefinition> views, List<Instance> patterns)
      throws IOException {
    return new Shapelet(
        entry(views, json.key("view").integer()),
        Spec.parse(json.key("kernel").text()),
        json.key("patterns").list(() -> entry(patterns, json.integer())),
        json.key("coefficients").doubles());
  }

  private static <T> T entry(List<T> table, int index) {
    checkArgument(
        index >= 0 && index < table.size(),
        "a shapelet refers to entry %s of %s",
        index,
        table.size());
    return table.get(index);
  }

  private Combiner combiner(int shapelets) throws IOException {
    String type = json.key("type").text();
    return switch (type) {
      case "weighted-sum" ->
          new WeightedSum(
              json.key("biases").doubles(),
              json.key("weights").list(json::doubles),
              json.key("baselines").doubles());
      case "forest" ->
          new Forest(
              shapelets, json.key("trees").objects(() -> json.key("nodes").objects(this::node)));
      default -> throw unknown("type of combiner", type);
    };
  }

  private Forest.Node node() throws IOException {
    return new Forest.Node(
        json.key("shapelet").integer(),
        json.key("threshold").number(),
        json.key("low").integer(),
        json.key("high").integer(),
        json.key("shares").doubles());
  }

  private static IllegalArgumentException unknown(String what, String name) {
    return new IllegalArgumentException("unknown " + what + " " + Errors.quote(name));
  }
}
