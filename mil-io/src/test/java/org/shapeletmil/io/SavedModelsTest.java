package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * Opens the models in the folders format-1, format-2 and so on, which released versions made from
 * generated data. NAME.data holds inputs, and NAME.csv what NAME.mil predicted for them. These
 * files stand for users' models: add more, change none. Each release's checksums hold that.
 */
class SavedModelsTest {
  /** Responses are sums of floats, which scalar and SIMD back ends round differently. */
  private static final double TOLERANCE = 1e-4;

  static Path resources() throws URISyntaxException {
    return Path.of(SavedModelsTest.class.getResource("/format-1").toURI()).getParent();
  }

  static List<String> models() throws IOException, URISyntaxException {
    Path resources = resources();
    try (Stream<Path> files = Files.walk(resources, 2)) {
      return files
          .map(file -> resources.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.matches("format-\\d+/.*\\.mil"))
          .map(name -> name.substring(0, name.length() - ".mil".length()))
          .sorted()
          .toList();
    }
  }

  @Test
  void format2HasEveryKindOfDataPoolingAndColumnRole() throws IOException, URISyntaxException {
    List<Model> models = new ArrayList<>();
    for (String name : models()) {
      if (name.startsWith("format-2/")) {
        models.add(Models.read(resources().resolve(name + ".mil")));
      }
    }
    assertThat(models).extracting(model -> model.schema().kind()).contains(DataKind.values());
    assertThat(models)
        .flatExtracting(Model::shapelets)
        .extracting(Shapelet::pooling)
        .contains(Pooling.values());
    assertThat(models)
        .flatExtracting(model -> model.dataProfile().reading().keySet())
        .contains("label-column", "id-column", "time-column", "channel-column", "group-column")
        .contains("window", "step");
  }

  @ParameterizedTest
  @MethodSource("models")
  void aModelScoresAsWhenItWasSaved(String name) throws IOException, URISyntaxException {
    Path folder = resources();
    assertThat(Files.readString(folder.resolve(name + ".mil")))
        .contains("\"version\":" + name.substring("format-".length(), name.indexOf('/')) + ",");
    List<NamedCsvRecord> expected;
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve(name + ".csv"))) {
      expected = csv.stream().toList();
    }
    for (String compute : List.of("auto", "scalar")) {
      Model model = Models.read(folder.resolve(name + ".mil"), Plugins.load(), Spec.of(compute));
      Dataset data = Datasets.read(folder.resolve(name + ".data"), model.readOptions());
      List<Prediction> predictions = model.predict(data);
      assertThat(predictions).hasSameSizeAs(expected);
      for (int row = 0; row < expected.size(); row++) {
        assertSame(predictions.get(row), expected.get(row));
      }
    }
  }

  private static void assertSame(Prediction actual, NamedCsvRecord expected) {
    assertThat(actual.label()).isEqualTo(expected.getField("label"));
    for (String label : actual.classes().labels()) {
      assertThat(actual.score(label))
          .isCloseTo(Double.parseDouble(expected.getField("score_" + label)), within(TOLERANCE));
      assertThat(actual.probability(label))
          .isCloseTo(
              Double.parseDouble(expected.getField("probability_" + label)), within(TOLERANCE));
    }
  }
}
