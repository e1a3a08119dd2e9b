package org.shapeletmil.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.io.internal.model.Tampering;

/** What format 2 holds, what it tolerates and refuses, and how format 1 is completed. */
class ModelFormatTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final int LENGTH = 40;
  private static final int RIVALS = 32;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Dataset data =
      Dataset.of(List.of(series(), series()), List.of("a", "b"))
          .withReading(Map.of("!case", "kept"));

  private Series series() {
    return Series.of(random.doubles(2 * LENGTH).toArray());
  }

  private Instance pattern() {
    return new Instance.Dense(Floats.toArray(Doubles.asList(random.doubles(LENGTH).toArray())));
  }

  /** Returns a model whose shapelets all list the same patterns, in equal but distinct objects. */
  private Model rivals(String kernel, Pooling pooling, Plugins plugins) {
    List<Instance> patterns = Stream.generate(this::pattern).limit(RIVALS).toList();
    List<Shapelet> shapelets = new ArrayList<>();
    for (int s = 0; s < RIVALS; s++) {
      double[] coefficients = new double[RIVALS];
      coefficients[s] = 1;
      shapelets.add(
          new Shapelet(
              ViewDefinition.fit(Spec.of("windows").with("length", LENGTH), data, plugins),
              Spec.parse(kernel),
              new ArrayList<>(patterns),
              ImmutableDoubleArray.copyOf(coefficients),
              pooling));
    }
    return new Model(
            data.schema(),
            data.classes(),
            new ShapeletBank(shapelets, plugins, plugins.computeBackends().create(Spec.of("auto"))),
            WeightedSum.of(
                new double[1],
                new double[][] {random.doubles(RIVALS).toArray()},
                new double[RIVALS]),
            new Calibration(1),
            new Provenance(
                Map.of(),
                List.of(1, 1),
                0,
                0,
                StopReason.COMPLETED,
                List.of(),
                List.of(),
                Optional.of(new Provenance.HeldOut(0.75, 0.5, 8))))
        .withTrainingData(data);
  }

  private Model rivals() {
    return rivals("gaussian:mean=true", Pooling.MAX, PLUGINS);
  }

  private static byte[] format1(String name) throws IOException, URISyntaxException {
    return Files.readAllBytes(SavedModelsTest.resources().resolve("format-1/" + name + ".mil"));
  }

  @ParameterizedTest
  @EnumSource
  void poolingTheEstimateAndTheProfileComeBack(Pooling pooling) {
    Model model = rivals("gaussian:mean=true", pooling, PLUGINS);
    Model loaded = Models.fromBytes(Models.toBytes(model), PLUGINS);
    assertThat(loaded.shapelets()).isEqualTo(model.shapelets());
    assertThat(loaded.provenance()).isEqualTo(model.provenance());
    assertThat(loaded.dataProfile()).isEqualTo(model.dataProfile());
    assertThat(loaded.readOptions().expectedReading()).isEqualTo(data.reading());
    assertThat(loaded.responses(data.sample(0))).isEqualTo(model.responses(data.sample(0)));
  }

  @Test
  void rivalsShareTheirPatternsInTheFileAndInMemory() {
    byte[] bytes = Models.toBytes(rivals());
    assertThat(bytes.length).isLessThan(RIVALS * (6 * LENGTH + 180));
    List<Shapelet> shapelets = Models.fromBytes(bytes, PLUGINS).shapelets();
    assertThat(shapelets)
        .allMatch(shapelet -> shapelet.patterns() == shapelets.get(0).patterns(), "share a list");
    assertThat(shapelets.get(1).view()).isSameAs(shapelets.get(0).view());
  }

  @Test
  void longVectorsComeBackExactly() {
    Model model = rivals();
    int count = 3 * RIVALS;
    List<Shapelet> shapelets =
        Stream.generate(model::shapelets).flatMap(List::stream).limit(count).toList();
    double[] floats = random.doubles(count).map(value -> (float) value).toArray();
    floats[0] = -0.0;
    Model wide =
        new Model(
            model.schema(),
            model.classes(),
            new ShapeletBank(shapelets, PLUGINS, PLUGINS.computeBackends().create(Spec.of("auto"))),
            WeightedSum.of(new double[1], new double[][] {random.doubles(count).toArray()}, floats),
            model.calibration(),
            model.provenance());
    byte[] bytes = Models.toBytes(wide);
    assertThat(new String(bytes, UTF_8)).contains("\"weights\":[\"f64:", "\"baselines\":\"f32:");
    assertThat(Models.fromBytes(bytes, PLUGINS).combiner()).isEqualTo(wide.combiner());
  }

  @Test
  void keysMayMoveAndUnknownOnesAreSkipped() {
    byte[] bytes = Models.toBytes(rivals());
    String later = "\"later\":[{\"!deep\":null},1e999,\"x\"],";
    byte[] edited =
        Tampering.edit(
            bytes,
            json ->
                json.replaceFirst("^\\{(.*),(\"calibrationSlope\":[^}]*)}$", "{$2,$1}")
                    .replaceAll(
                        "\"(schema|kind|rounds|count|letters|pooling|spec|type)\":", later + "$0"));
    assertThat(new String(edited, UTF_8)).contains("\"model\":{\"calibrationSlope\"");
    assertThat(Models.toBytes(Models.fromBytes(edited, PLUGINS))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "schema":          | "!mask":1,"schema":     | the key '!mask', which this release does not know
          "pooling":         | "!mask":1,"pooling":    | the key '!mask', which this release does not know
          "max"              | "median"                | the pooling 'median', which this release does not know
          "weighted-sum"     | "network"               | use a newer release
          "rounds":          | "rounds":1,"rounds":    | Duplicate
          "oneHot":0         | "oneHot":32             | entry 32 of 32
          "oneHot":0         | "other":0               | lacks the key 'coefficients'
          "f32:              | "f32:AAAA               | damaged
          "f32:              | "f16:                   | f32: or f64:
          "kind":"series"    | "kind":"bags"           | reads series, but the model is for bags
          length=40          | length=39               | a vector of dimension 39
          length=40          | length=2000000000       | length=2000000000
          gaussian:[^"]*     | hamming                 | cannot compare
          gaussian:[^"]*     | fourier                 | cannot compare
          "windows:[^"]*     | "windows:length=40,channel=2000000000 | channel=2000000000
          "windows:[^"]*     | "windows:length=40,channel=1 | series of dimension 1
          "values":"[^"]*"   | "values":[]             | a vector of dimension 0
          "values":"[^"]*"   | "values":["NaN"]        | not finite
          "dense","values"   | "text","text"           | the pattern, text of length
          """)
  void whatCannotBeScoredIsRefusedOnLoading(String from, String to, String cause) {
    byte[] edited = Tampering.edit(Models.toBytes(rivals()), json -> json.replaceFirst(from, to));
    assertThatThrownBy(() -> Models.fromBytes(edited, PLUGINS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          open-series  | "windows"              | "windows:channel=2000000000"
          open-strings | "onehot"               | "onehot:length=100000000"
          sparse-bags  | "statistics":\\[[^,]*  | "statistics":[2e9
          """)
  void format1IsCheckedAgainstItsSchemaToo(String name, String from, String to) throws Exception {
    byte[] edited = Tampering.edit(format1(name), json -> json.replaceFirst(from, to));
    assertThatThrownBy(() -> Models.fromBytes(edited, PLUGINS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aChangedDefaultDoesNotMoveASavedModel() {
    Plugins before = PLUGINS.with(new Redeclared("own", "0.1"));
    Model model = rivals("own", Pooling.MAX, before);
    assertThat(model.shapelets().get(0).view().spec().options()).containsEntry("dilation", "1");
    Model loaded =
        Models.fromBytes(Models.toBytes(model), PLUGINS.with(new Redeclared("own", "9")));
    assertThat(loaded.shapelets()).isEqualTo(model.shapelets());
    assertThat(loaded.responses(data.sample(0))).isEqualTo(model.responses(data.sample(0)));
    assertThat(loaded.provenance().warnings()).isEmpty();
  }

  @Test
  void format1KeepsTheDefaultsThatBuiltInPlugInsHadThen() throws Exception {
    Plugins later = Plugins.load(ClassLoader.getPlatformClassLoader());
    for (Registry<?> family : PLUGINS.all()) {
      for (Provider<?> provider : family.providers()) {
        later =
            later.with(
                provider.name().equals("gaussian") ? new Redeclared("gaussian", "9") : provider);
      }
    }
    byte[] file = format1("open-series");
    assertThat(new String(file, UTF_8)).contains("\"gaussian\"");
    Model model = Models.fromBytes(file, later);
    assertThat(model.responses(data.sample(0)))
        .isEqualTo(Models.fromBytes(file, PLUGINS).responses(data.sample(0)));
    assertThat(model.provenance().warnings()).isEmpty();
  }

  @Test
  void format1NotesTheDefaultsItAssumesForOtherPlugIns() throws Exception {
    byte[] file =
        Tampering.edit(format1("open-series"), json -> json.replace("gaussian", "own:mean=false"));
    Model model = Models.fromBytes(file, PLUGINS.with(new Redeclared("own", "9")));
    assertThat(model.provenance().warnings())
        .singleElement()
        .asString()
        .contains("kernel 'own'", "gamma=9")
        .doesNotContain("mean");
  }

  @Test
  void format1KnowsItsAlphabet() throws Exception {
    Model model = Models.fromBytes(format1("open-strings"), PLUGINS);
    assertThat(model.warningsFor(Dataset.of(List.of(new Sequence("acgtac")), List.of("a"))))
        .singleElement()
        .asString()
        .contains("100%", "'ACGT'");
    assertThat(model.warningsFor(Dataset.of(List.of(new Sequence("AC")), List.of("a")))).isEmpty();
  }

  @Test
  void arraysThatAModelWasBuiltFromOrHandsOutDoNotChangeIt() {
    float[] values = {1, 2};
    int[] indices = {0, 3};
    Instance.Dense dense = new Instance.Dense(values);
    Instance.Sparse sparse = new Instance.Sparse(4, indices, values);
    for (float[] array : List.of(values, dense.values(), sparse.values())) {
      Arrays.fill(array, 9);
    }
    for (int[] array : List.of(indices, sparse.indices())) {
      Arrays.fill(array, 1);
    }
    assertThat(dense.toArray()).containsExactly(1, 2);
    assertThat(sparse.toArray()).containsExactly(1, 0, 0, 2);
  }

  /** The Gaussian kernel under any name, with another default width. */
  private record Redeclared(String name, String gamma) implements KernelProvider {
    private static final Provider<Kernel<?>> GAUSSIAN = PLUGINS.kernels().provider("gaussian");

    @Override
    public String description() {
      return "as another release declares it";
    }

    @Override
    public List<Option> options() {
      return GAUSSIAN.options().stream()
          .map(option -> option.key().equals("gamma") ? new Option("gamma", gamma, "") : option)
          .toList();
    }

    @Override
    public Kernel<?> create(Options options) {
      return GAUSSIAN.create(options);
    }
  }
}
