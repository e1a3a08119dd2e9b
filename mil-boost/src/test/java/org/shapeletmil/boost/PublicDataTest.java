package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.io.Datasets;

/**
 * Accuracy on small public sets, well below what the benchmarks measure: a guard against breakage.
 */
class PublicDataTest {
  private static Dataset read(String file) {
    Path path = Path.of(System.getProperty("mil.data"), file);
    assumeTrue(Files.exists(path), "the public data sets are not in the folder mil.data");
    return Datasets.read(path);
  }

  @BothPresets
  void classifiesGunPoint(String preset) {
    Model model =
        Mil.trainer().preset(preset).build().train(read("series/GunPoint/GunPoint_TRAIN.tsv"));
    assertThat(Toys.accuracy(model, read("series/GunPoint/GunPoint_TEST.tsv"))).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @CsvSource({"bags/musk1.csv,0.8", "strings/promoters.tsv,0.88"})
  void crossValidates(String file, double least) {
    assertThat(new CrossValidation(5, 1, 0).run(Mil.trainer().build(), read(file)).accuracy())
        .isGreaterThan(least);
  }
}
