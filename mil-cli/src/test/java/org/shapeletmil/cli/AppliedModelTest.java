package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** What the commands say of a saved model, and of data that does not suit it. */
class AppliedModelTest {
  @TempDir static Path folder;

  private static final String LONG = "windows:length=11,dilation=4;".repeat(100);
  private static Path model;
  private static Path suitable;
  private static Path scaled;

  @BeforeAll
  static void save() throws IOException {
    suitable = folder.resolve("suitable.tsv");
    Datasets.write(Synthetic.motif(20, 50, 2), suitable);
    Dataset training = Synthetic.motif(20, 50, 1).withReading(Map.of("habit", "odd"));
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < training.size(); row++) {
      text.append(training.label(row));
      for (double value : ((Series) training.sample(row)).channel(0)) {
        text.append('\t').append(1000 * value);
      }
      text.append('\n');
    }
    scaled = Files.writeString(folder.resolve("scaled.tsv"), text);
    Plugins plugins = Plugins.load();
    Shapelet shapelet =
        Shapelet.of(
            ViewDefinition.fit(Spec.parse("windows:length=2"), training, plugins),
            Spec.of("gaussian"),
            new Instance.Dense(new float[] {0, 1}));
    model = folder.resolve("model.mil");
    Models.write(
        new Model(
                training.schema(),
                training.classes(),
                new ShapeletBank(
                    List.of(shapelet), plugins, plugins.computeBackends().create(Spec.of("auto"))),
                WeightedSum.of(new double[1], new double[][] {{1}}, new double[1]),
                new Calibration(1),
                new Provenance(
                    Map.of("views", LONG),
                    List.of(10, 10),
                    7,
                    0.25,
                    StopReason.COMPLETED,
                    List.of(),
                    List.of(),
                    Optional.of(new Provenance.HeldOut(0.85, 0.5, 20))))
            .withTrainingData(training),
        model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"predict", "evaluate", "explain --json"})
  void unsuitableDataGetsOneWarningAndSuitableDataNone(String command) {
    List<String> words = List.of(command.split(" ", -1));
    assertThat(mil(words, model, suitable).succeeded().err()).doesNotContain("warning");
    assertThat(mil(words, model, scaled).succeeded().err())
        .containsOnlyOnce("warning")
        .contains("scaled.tsv", "but in training they were");
  }

  @Test
  void inspectLeadsWithTheEstimateAndKeepsLongSettingsShort() {
    String out = mil("inspect", model).succeeded().out();
    assertThat(out.lines().toList().get(1)).contains("held-out accuracy", "0.850", "0.500");
    assertThat(out)
        .contains("habit odd", "max (1)", "gamma=1", "dilation=1")
        .doesNotContain("margin");
    assertThat(out.lines().filter(line -> line.contains("dilation=4")))
        .hasSizeBetween(2, 4)
        .allMatch(line -> line.length() < 100);
  }

  @Test
  void inspectsJsonHasItAll() throws IOException {
    JsonNode json = mil("inspect", model, "--json").json();
    assertThat(json.at("/heldOut/accuracy").asDouble()).isEqualTo(0.85);
    assertThat(json.at("/rounds").asInt()).isEqualTo(7);
    assertThat(json.at("/settings/views").asText()).isEqualTo(LONG);
    assertThat(json.at("/reading/habit").asText()).isEqualTo("odd");
    assertThat(json.at("/trainingLengths/max").asInt()).isEqualTo(50);
    assertThat(json.at("/listing/0/pooling").asText()).isEqualTo("max");
    assertThat(json.at("/listing/0/summary").asText()).isEqualTo("2 steps");
  }
}
