package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * Opens format-1 models that were trained on generated data. NAME.data holds inputs, and NAME.csv
 * what the model predicted for them. These files stand for users' models: add more, change none.
 */
class SavedModelsTest {
  /** Responses are sums of floats, which scalar and SIMD back ends round differently. */
  private static final double TOLERANCE = 1e-4;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "series",
        "channels",
        "combined",
        "forest",
        "dense-bags",
        "sparse-bags",
        "text",
        "one-hot"
      })
  void aFormat1ModelScoresAsWhenItWasSaved(String name) throws IOException, URISyntaxException {
    Path folder = Path.of(SavedModelsTest.class.getResource("/format-1").toURI());
    List<NamedCsvRecord> expected;
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve(name + ".csv"))) {
      expected = csv.stream().toList();
    }
    for (String compute : List.of("auto", "scalar")) {
      Model model = Models.read(folder.resolve(name + ".mil"), Plugins.load(), Spec.of(compute));
      List<Prediction> predictions = model.predict(Datasets.read(folder.resolve(name + ".data")));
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
