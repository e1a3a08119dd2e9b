package org.shapeletmil.bench.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.bench.internal.run.Measurement;

class PublishedTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dataset,A,B\nmusk1,0.5,\nfox,,0.25\n",
        "\uFEFFDataset,Method,Accuracy\r\nmusk1,A,0.5\r\nfox,B,0.25\r\n"
      })
  void readsWideAndLongTables(String text) throws IOException {
    Published published = Published.shipped();

    published.addAccuracies(Files.writeString(folder.resolve("more.csv"), text));

    assertThat(published.figure(Measurement.ACCURACY, "A", "MUSK1")).isEqualTo(0.5);
    assertThat(published.figure(Measurement.ACCURACY, "B", "fox")).isEqualTo(0.25);
    assertThat(published.figure(Measurement.ACCURACY, "B", "musk1")).isNaN();
    assertThat(published.credits("A")).singleElement().asString().contains("more.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dataset,A/fox,87.5|line 2: '87.5' is not an accuracy",
        "dataset,A/fox,NaN|line 2: 'NaN' is not an accuracy",
        "dataset,A,B/fox,0.5|fields",
        "dataset,A|expected a header"
      })
  void refusesOtherTables(String lines, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.csv"), lines.replace('/', '\n'));

    assertThatThrownBy(() -> Published.shipped().addAccuracies(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad.csv", message);
  }
}
