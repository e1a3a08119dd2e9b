package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.model.Model;

/** Signals that random draws lose, because there are too many other places to draw from. */
class ScreeningTest {
  private static final String MOTIF = "TGACGTCATTGCAG";
  private static final int FEATURES = 6000;

  private static Dataset generate(
      int count, long seed, BiFunction<Boolean, Random, Sample> sample) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      data.add(sample.apply(i % 2 == 0, random), i % 2 == 0 ? "with" : "without");
    }
    return data.build();
  }

  private static Sample dna(boolean with, Random random) {
    StringBuilder text = new StringBuilder();
    random.ints(4000, 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
    int at = random.nextInt(text.length() - MOTIF.length());
    return new Sequence((with ? text.replace(at, at + MOTIF.length(), MOTIF) : text).toString());
  }

  private static Sample wide(boolean with, Random random) {
    double[][] instances = new double[8][FEATURES];
    Arrays.stream(instances).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    for (int j = 0; with && j < 10; j++) {
      instances[0][500 * j] += j % 2 == 0 ? 3 : -3;
    }
    return Bag.of(instances);
  }

  @ParameterizedTest
  @CsvSource({"gaussian,onehot:length=14", "hamming,substrings:length=14"})
  void aMotifIsFoundInLongStringsUnderAnyKernel(String kernel, String view) {
    Model model =
        Toys.trainer("auto")
            .kernel(kernel)
            .option("view", view)
            .build()
            .train(generate(64, 1, ScreeningTest::dna));
    assertThat(Toys.accuracy(model, generate(60, 2, ScreeningTest::dna))).isGreaterThan(0.9);
  }

  @Test
  void aFewTellingFeaturesAreFoundAmongThousands() {
    Model model =
        Toys.trainer("auto")
            .option("members", 16)
            .build()
            .train(generate(80, 1, ScreeningTest::wide));
    assertThat(Toys.accuracy(model, generate(60, 2, ScreeningTest::wide))).isGreaterThan(0.9);
  }

  /** One estimate from so few rows varies by 0.08, and a screen that saw them would give 0.9. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatTheScreenFindsInNoiseDoesNotFlatterTheHeldOutAccuracy(boolean strings) {
    Mil.Builder trainer =
        strings
            ? Toys.trainer("auto").option("view", "onehot:length=14")
            : Toys.trainer("auto").option("members", 16);
    BiFunction<Boolean, Random, Sample> noise =
        (with, random) -> strings ? dna(false, random) : wide(false, random);
    double mean =
        IntStream.range(0, 6)
            .mapToObj(seed -> trainer.build().train(generate(60, seed, noise)))
            .mapToDouble(model -> model.provenance().heldOut().orElseThrow().accuracy())
            .average()
            .orElseThrow();
    assertThat(mean).isLessThan(0.6);
  }
}
