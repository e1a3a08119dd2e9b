package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Familiarity;
import org.shapeletmil.api.model.Forest;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Predictor;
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

/** Reads the JSON of one model, in any format version up to that of {@link ModelWriter}. */
final class ModelReader {
  /** Only models that are no classifiers have this key. */
  static final String TASK = "!task";

  static final String THRESHOLD = "!threshold";
  static final ImmutableSet<String> REQUIRED_KEYS = ImmutableSet.of(TASK, THRESHOLD);

  private final boolean isFormat1;
  private final Plugins plugins;
  private final Format1 format1 = new Format1();

  ModelReader(int version, Plugins plugins) {
    this.isFormat1 = version == 1;
    this.plugins = plugins;
  }

  Predictor read(JsonValue json, Spec compute) {
    Schema schema = schema(json.get("schema"));
    Task task =
        json.find(TASK).map(name -> named(Task.values(), "task", name)).orElse(Task.CLASSIFICATION);
    List<ViewDefinition> views = json.get("views").list(this::view);
    List<Instance> patterns = json.get("patterns").list(ModelReader::pattern);
    List<Shapelet> shapelets =
        isFormat1 ? shapeletsOfFormat1(json, views, patterns) : shapelets(json, views, patterns);
    DataProfile profile = isFormat1 ? Format1.profile(views) : profile(json.get("dataProfile"));
    Combiner combiner = combiner(json.get("combiner"), shapelets.size());

    Provenance provenance = provenance(json.get("provenance"), format1.notes());

    new SchemaCheck(schema, profile, plugins).check(shapelets);
    ShapeletBank bank =
        new ShapeletBank(shapelets, plugins, plugins.computeBackends().create(compute));
    format1.notes().forEach(ProgressListener.NONE::onWarning);
    if (task != Task.CLASSIFICATION) {
      return TargetKeys.read(json, task, schema, bank, combiner, provenance, profile);
    }
    List<String> labels = json.get("classes").list(JsonValue::text);
    Classes classes = Classes.of(labels);
    checkArgument(classes.labels().equals(labels), "the classes repeat or are out of order");
    Calibration calibration = new Calibration(json.get("calibrationSlope").number());
    Model plain = new Model(schema, classes, bank, combiner, calibration, provenance, profile);
    Model model =
        json.find("positiveClass")
            .map(label -> plain.withPositiveClass(label.text()))
            .orElse(plain);
    return json.find(THRESHOLD).map(least -> model.withThreshold(least.number())).orElse(model);
  }

  private static Schema schema(JsonValue json) {
    return new Schema(
        named(DataKind.values(), "kind of data", json.get("kind")),
        dimension(json),
        json.get("sparse").flag(),
        json.get("names").list(JsonValue::text));
  }

  private static int dimension(JsonValue json) {
    int dimension = json.get("dimension").integer();
    Limits.checkFeatures(dimension);
    checkArgument(dimension > 0, "a dimension must be positive");
    return dimension;
  }

  private static Provenance provenance(JsonValue json, List<String> notes) {
    return new Provenance(
        json.get("settings").texts(),
        json.get("classCounts").list(JsonValue::integer),
        json.get("rounds").integer(),
        json.get("margin").number(),
        named(StopReason.values(), "stop reason", json.get("stopReason")),
        json.get("curve")
            .list(
                round ->
                    new Provenance.Round(round.get("edge").number(), round.get("margin").number())),
        Lists.newArrayList(Iterables.concat(json.get("warnings").list(JsonValue::text), notes)),
        json.find("heldOut").map(ModelReader::heldOut),
        json.find("notes").map(all -> all.list(JsonValue::text)).orElse(List.of()));
  }

  private static Provenance.HeldOut heldOut(JsonValue json) {
    return new Provenance.HeldOut(
        json.get("accuracy").number(),
        json.get("majorityShare").number(),
        json.get("count").integer());
  }

  private static DataProfile profile(JsonValue json) {
    return new DataProfile(
        json.get("reading").texts(),
        json.get("shortest").integer(),
        json.get("longest").integer(),
        json.get("lows").doubles(),
        json.get("highs").doubles(),
        json.get("letters").text(),
        json.find("traits").map(JsonValue::doubles).orElse(ImmutableDoubleArray.of()),
        json.find("familiarity").map(ModelReader::familiarity));
  }

  private static Familiarity familiarity(JsonValue json) {
    return new Familiarity(
        json.get("probes").list(JsonValue::integer),
        json.get("means").doubles(),
        json.get("deviations").doubles(),
        json.get("basis").list(JsonValue::doubles),
        json.get("limit").number());
  }

  private ViewDefinition view(JsonValue json) {
    Spec spec = installed(plugins.views(), json.get("spec").text());
    return new ViewDefinition(
        isFormat1 ? format1.view(spec, plugins.views()) : spec, json.get("statistics").doubles());
  }

  private static Spec installed(Registry<?> registry, String text) {
    Spec spec = Spec.parse(text);
    if (!registry.has(spec.name())) {
      throw new InputException(
          "the model needs the "
              + registry.family()
              + " "
              + Errors.quote(spec.name())
              + ", which is not installed; add its jar to the class path or to MIL_CLASSPATH");
    }
    return spec;
  }

  private static Instance pattern(JsonValue json) {
    String type = json.get("type").text();
    return switch (type) {
      case "dense" -> new Instance.Dense(coordinates(json));
      case "sparse" ->
          new Instance.Sparse(
              dimension(json),
              Ints.toArray(json.get("indices").list(JsonValue::integer)),
              coordinates(json));
      case "text" -> new Instance.Text(json.get("text").text());
      default -> throw JsonValue.unknown("type of pattern", type);
    };
  }

  private static float[] coordinates(JsonValue pattern) {
    float[] values = pattern.get("values").floats();
    for (float value : values) {
      checkArgument(Float.isFinite(value), "a pattern is not finite");
    }
    return values;
  }

  private List<Shapelet> shapelets(
      JsonValue model, List<ViewDefinition> views, List<Instance> patterns) {
    List<Spec> kernels = model.get("kernels").list(k -> installed(plugins.kernels(), k.text()));
    List<List<Instance>> lists =
        model.get("patternLists").list(list -> List.copyOf(list.list(at -> entry(patterns, at))));
    return model
        .get("shapelets")
        .list(
            json -> {
              List<Instance> own = entry(lists, json.get("patternList"));
              return new Shapelet(
                  entry(views, json.get("view")),
                  entry(kernels, json.get("kernel")),
                  own,
                  json.find("oneHot")
                      .map(at -> oneHot(position(at, own.size()), own.size()))
                      .orElseGet(() -> json.get("coefficients").doubles()),
                  named(Pooling.values(), "pooling", json.get("pooling")));
            });
  }

  private List<Shapelet> shapeletsOfFormat1(
      JsonValue model, List<ViewDefinition> views, List<Instance> patterns) {
    Map<String, Spec> kernels = new HashMap<>();
    return model
        .get("shapelets")
        .list(
            json ->
                new Shapelet(
                    entry(views, json.get("view")),
                    kernels.computeIfAbsent(
                        json.get("kernel").text(),
                        text ->
                            format1.kernel(installed(plugins.kernels(), text), plugins.kernels())),
                    json.get("patterns").list(at -> entry(patterns, at)),
                    json.get("coefficients").doubles()));
  }

  private static ImmutableDoubleArray oneHot(int position, int size) {
    double[] coefficients = new double[size];
    coefficients[position] = 1;
    return ImmutableDoubleArray.copyOf(coefficients);
  }

  private static <T> T entry(List<T> table, JsonValue json) {
    return table.get(position(json, table.size()));
  }

  private static int position(JsonValue json, int size) {
    int index = json.integer();
    checkArgument(
        index >= 0 && index < size, "'%s' refers to entry %s of %s", json.name(), index, size);
    return index;
  }

  private static Combiner combiner(JsonValue json, int shapelets) {
    String type = json.get("type").text();
    return switch (type) {
      case "weighted-sum" ->
          new WeightedSum(
              json.get("biases").doubles(),
              json.get("weights").list(JsonValue::doubles),
              json.get("baselines").doubles());
      case "forest" ->
          new Forest(
              shapelets, json.get("trees").list(tree -> tree.get("nodes").list(ModelReader::node)));
      default -> throw JsonValue.unknown("type of combiner", type);
    };
  }

  private static Forest.Node node(JsonValue json) {
    ImmutableDoubleArray shares = json.get("shares").doubles();
    checkArgument(shares.stream().allMatch(Double::isFinite), "a share is not finite");
    return new Forest.Node(
        json.get("shapelet").integer(),
        json.get("threshold").number(),
        json.get("low").integer(),
        json.get("high").integer(),
        shares);
  }

  private static <E> E named(E[] constants, String what, JsonValue json) {
    return Arrays.stream(constants)
        .filter(constant -> constant.toString().equals(json.text()))
        .findFirst()
        .orElseThrow(() -> JsonValue.unknown(what, json.text()));
  }
}
