package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Forest;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.io.internal.model.Tampering;

class ModelsTest {
  private static final Plugins PLUGINS = Plugins.load().with(new Overlap());
  private static final Series SAMPLE = Series.of(0.25, -1, 2, 0.5, 3);
  private static final Provenance PROVENANCE =
      new Provenance(
          Map.of("seed", "1", "note", "é\"\n😀"),
          List.of(3, 4),
          5,
          Double.NaN,
          StopReason.TIME_LIMIT,
          List.of(new Provenance.Round(Double.POSITIVE_INFINITY, -0.0)),
          List.of("a warning"));

  @TempDir Path folder;

  private static Model model(
      Dataset data, String view, String kernel, List<Instance> patterns, Combiner combiner) {
    List<Shapelet> shapelets =
        List.of(
            Shapelet.of(
                ViewDefinition.fit(Spec.parse(view), data, PLUGINS),
                Spec.parse(kernel),
                patterns.get(0)),
            new Shapelet(
                ViewDefinition.fit(Spec.parse(view), data, PLUGINS),
                Spec.parse(kernel),
                patterns,
                ImmutableDoubleArray.of(0.1, -1.0 / 3)));
    ShapeletBank bank =
        new ShapeletBank(shapelets, PLUGINS, PLUGINS.computeBackends().create(Spec.of("auto")));
    return new Model(
        data.schema(), data.classes(), bank, combiner, new Calibration(Math.PI), PROVENANCE);
  }

  private static Combiner sum() {
    return WeightedSum.of(
        new double[] {Double.MIN_VALUE},
        new double[][] {{Double.parseDouble("2e23"), -1.0 / 7}},
        new double[] {0.1, 0});
  }

  private static Model seriesModel(String kernel, Combiner combiner) {
    Dataset data = Dataset.of(List.of(SAMPLE, Series.of(1, 2, 3)), List.of("sick", "здоров"));
    List<Instance> patterns =
        List.of(
            new Instance.Dense(new float[] {7.038531e-26f, -0f}),
            new Instance.Dense(new float[] {1f / 3, Float.MIN_VALUE}));
    return model(data, "windows:length=2", kernel, patterns, combiner);
  }

  static Stream<Model> models() {
    Forest forest =
        new Forest(
            2,
            List.of(
                List.of(
                    new Forest.Node(1, 0.1, 1, 2, ImmutableDoubleArray.of(0.5, 0.5)),
                    new Forest.Node(-1, Double.NaN, 0, 0, ImmutableDoubleArray.of(1, 0)),
                    new Forest.Node(-1, 0, 0, 0, ImmutableDoubleArray.of(0.25, 0.75)))));
    return Stream.of(
        seriesModel("gaussian:gamma=0.5", sum()),
        seriesModel("linear", forest),
        model(
            Texts.read("1 m 1:5 9:6\n0 n 2:7\n"),
            "vectors:scaling=none",
            "linear",
            List.of(
                new Instance.Sparse(9, new int[] {1, 8}, new float[] {0.1f, 2}),
                new Instance.Sparse(9, new int[0], new float[0])),
            sum()),
        model(
            Texts.read("a\tAC😀\nb\tGGT\n"),
            "substrings:length=2",
            "hamming",
            List.of(new Instance.Text("C😀"), new Instance.Text("\"\\")),
            sum()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aLoadedModelIsTheSavedOne(Model model) {
    Path file = folder.resolve("model.mil");
    Models.write(model, file);
    Model loaded = Models.read(file);
    assertThat(Models.isModel(file)).isTrue();
    assertThat(loaded.schema()).isEqualTo(model.schema());
    assertThat(loaded.classes()).isEqualTo(model.classes());
    assertThat(loaded.shapelets()).isEqualTo(model.shapelets());
    assertThat(loaded.combiner()).isEqualTo(model.combiner());
    assertThat(loaded.calibration()).isEqualTo(model.calibration());
    assertThat(loaded.provenance()).isEqualTo(model.provenance());
    assertThat(file).hasBinaryContent(Models.toBytes(loaded));
  }

  @Test
  void equalViewsAndPatternsAreStoredOnceAndSharedAgain() {
    byte[] bytes = Models.toBytes(seriesModel("linear", sum()));
    assertThat(new String(bytes, StandardCharsets.UTF_8))
        .containsOnlyOnce("windows")
        .containsOnlyOnce("7.038531E-26")
        .doesNotContain("org.");
    List<Shapelet> shapelets = Models.fromBytes(bytes, PLUGINS).shapelets();
    assertThat(shapelets.get(1).view()).isSameAs(shapelets.get(0).view());
    assertThat(shapelets.get(1).patterns().get(0)).isSameAs(shapelets.get(0).patterns().get(0));
  }

  @Test
  void aPlugInKernelScoresAlikeInANewJvmAndIsNamedWhereItIsMissing()
      throws IOException, InterruptedException {
    Model model = seriesModel("overlap", sum());
    Path file = folder.resolve("model.mil");
    Models.write(model, file);
    assertThat(NewJvm.run(folder, Scoring.class, file.toString()))
        .isEqualTo(model.predict(SAMPLE).scores().toString());
    assertThatThrownBy(() -> Models.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model.mil", "kernel 'overlap'", "MIL_CLASSPATH");
  }

  @Test
  void everyTruncationAndEveryFlippedByteIsRefused() {
    byte[] whole = Models.toBytes(seriesModel("linear", sum()));
    for (int at = 0; at < whole.length; at++) {
      assertRefused(Arrays.copyOf(whole, at), "model");
      byte[] altered = whole.clone();
      altered[at] ^= (byte) (1 << (at % 8));
      assertRefused(altered, "model");
    }
    assertRefused(Arrays.copyOf(whole, 300), "cut short");
    assertRefused(Arrays.copyOf(whole, whole.length + 1), "checksum");
  }

  @Test
  void aNewerFormatAsksForANewerRelease() {
    assertRefused(
        Texts.utf8("{\"format\":\"shapelet-mil\",\"version\":3,\"other\":1}"), "version 3");
  }

  @Test
  void dataIsNotAModel() throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), "1,2,3\n");
    assertThat(Models.isModel(file)).isFalse();
    assertThatThrownBy(() -> Models.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("data.csv", "not a model");
  }

  @Test
  void aValidChecksumDoesNotExcuseClassNamesOrHugeSizes() {
    byte[] whole = Models.toBytes(seriesModel("linear", sum()));
    assertRefused(
        Tampering.edit(whole, json -> json.replace("linear", Overlap.class.getName())),
        "not installed");
    assertRefused(
        Tampering.edit(whole, json -> json.replace("\"dimension\":1", "\"dimension\":2000000000")),
        "limit");
    assertRefused(
        Tampering.edit(whole, json -> json.replace("\"view\":0", "\"view\":7")), "entry 7 of 1");
    assertRefused(
        Tampering.edit(whole, json -> json.replace("\"names\":[", "\"names\":" + "[".repeat(9999))),
        "damaged");
  }

  @ParameterizedTest
  @MethodSource("models")
  void editsUnderAValidChecksumGiveAModelOrAnInputError(Model model) {
    byte[] whole = Models.toBytes(model);
    List<String> edits =
        List.of("", "0", "9", "-", ",", "\"", "[", "]", "}", "e99", "99999999999", "null");
    for (int seed = 0; seed < 500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] edited =
          Tampering.edit(
              whole,
              json -> {
                int at = random.nextInt(json.length());
                return new StringBuilder(json)
                    .replace(at, at + random.nextInt(5), edits.get(random.nextInt(edits.size())))
                    .toString();
              });
      Throwable failure = catchThrowable(() -> Models.fromBytes(edited, PLUGINS));
      if (failure != null) {
        assertThat(failure).as("seed %d", seed).isInstanceOf(InputException.class);
      }
    }
  }

  private static void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> Models.fromBytes(bytes, PLUGINS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static final class Overlap implements KernelProvider {
    @Override
    public String name() {
      return "overlap";
    }

    @Override
    public String description() {
      return "the sum of the smaller coordinates";
    }

    @Override
    public VectorKernel create(Options options) {
      return (x, z) -> IntStream.range(0, x.length).mapToDouble(j -> Math.min(x[j], z[j])).sum();
    }
  }

  static final class Scoring {
    private Scoring() {}

    public static void main(String[] args) {
      System.out.println(Models.read(Path.of(args[0]), PLUGINS).predict(SAMPLE).scores());
    }
  }
}
