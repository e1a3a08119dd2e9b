package org.shapeletmil.api.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

class SuitabilityTest {
  private final Random random = new Random(1);

  private static Dataset data(int count, Supplier<Sample> samples) {
    return Dataset.of(
        Stream.generate(samples).limit(count).toList(), Collections.nCopies(count, "a"));
  }

  private static List<String> warnings(Dataset training, Dataset later) {
    return new Suitability(DataProfile.UNKNOWN.of(training), training.schema(), later).warnings();
  }

  private double[] noise(int length, double level, double size) {
    return DoubleStream.generate(() -> level + size * random.nextGaussian())
        .limit(length)
        .toArray();
  }

  private Dataset series(int count, int length, double level, double size) {
    return data(count, () -> Series.of(noise(length, level, size)));
  }

  private Dataset strings(String letters) {
    return data(
        20,
        () -> {
          int[] all = letters.codePoints().toArray();
          return new Sequence(
              new String(random.ints(30, 0, all.length).map(i -> all[i]).toArray(), 0, 30));
        });
  }

  @ParameterizedTest
  @CsvSource({"50,50,0,1", "1,50,0,1", "50,30,0,1", "50,90,1,2", "1,50,0,0", "500,50,0,0.3"})
  void similarSeriesPassInSilence(int count, int length, double level, double size) {
    assertThat(warnings(series(40, 50, 0, 1), series(count, length, level, size))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"50,273,1", "50,0,10", "50,0,0.001", "1,0,1000", "1,-40,1", "50,1e300,1"})
  void otherUnitsAreNoticed(int count, double level, double size) {
    assertThat(warnings(series(40, 50, 0, 1), series(count, 50, level, size)))
        .singleElement()
        .asString()
        .matches(
            "most values are \\S+( to \\S+)?, but in training they were -2\\.\\d+ to 2\\.\\d+;.*");
  }

  @Test
  void lengthsFarOutsideAreCounted() {
    assertThat(warnings(series(40, 50, 0, 1), series(50, 2, 0, 1)))
        .singleElement()
        .asString()
        .contains("50 of 50 series", "steps is 2", "it was 50");
    assertThat(warnings(series(40, 50, 0, 1), series(1, 5000, 0, 1))).hasSize(1);
  }

  @Test
  void aSentinelInTrainingDoesNotHideOtherUnits() {
    Dataset training =
        data(
            40,
            () -> {
              double[] values = noise(200, 0, 1);
              values[7] = 1e7;
              values[8] = Double.NaN;
              return Series.of(values);
            });
    assertThat(warnings(training, series(40, 200, 0, 100))).hasSize(1);
    assertThat(warnings(training, series(40, 200, 0, 1))).isEmpty();
  }

  @Test
  void oneFeatureInOtherUnitsIsNamed() {
    Dataset training = data(30, () -> Bag.of(noise(20, 5, 1), noise(20, 5, 1)));
    Dataset later =
        data(
            30,
            () -> {
              double[] instance = noise(20, 5, 1);
              instance[13] *= 1000;
              return Bag.of(instance);
            });
    assertThat(warnings(training, later)).singleElement().asString().contains("of feature 13");
  }

  @Test
  void aLazyBagOfAnySizeIsReadOnceAndOnlyInPart() {
    for (int size : new int[] {1, 255, 256, 257, 300, 511, 700, Integer.MAX_VALUE}) {
      List<Integer> reads = new ArrayList<>();
      Bag bag =
          Bag.lazy(
              size,
              1,
              (instances, target) -> {
                reads.add(instances.length);
                for (int i = 0; i < instances.length; i++) {
                  target[i] = instances[i];
                }
              });
      DataProfile profile = DataProfile.UNKNOWN.of(data(1, () -> bag));
      assertThat(reads).containsExactly(Math.min(size, 256));
      assertThat(profile.longest()).isEqualTo(size);
      assertThat(profile.highs().get(0)).isBetween(0.97 * (size - 1), (double) size);
    }
  }

  @Test
  void sparseBagsAreComparedByTheirNonZeroValues() {
    int[][] indices = {{3, 999_999}};
    Dataset training =
        data(30, () -> Bag.sparse(1_000_000, indices, new double[][] {noise(2, 5, 1)}));
    assertThat(DataProfile.UNKNOWN.of(training).lows().length()).isOne();
    assertThat(warnings(training, training)).isEmpty();
    assertThat(
            warnings(
                training,
                data(30, () -> Bag.sparse(1_000_000, indices, new double[][] {noise(2, 500, 1)}))))
        .hasSize(1);
  }

  @Test
  void lettersMatterOnlyWhenMostAreUnknown() {
    assertThat(warnings(strings("ACGT"), strings("ACGTN"))).isEmpty();
    assertThat(warnings(strings("ACGT"), strings("acgt")))
        .singleElement()
        .asString()
        .contains("100%", "'acgt'", "'ACGT'", "letter case");
    assertThat(warnings(strings("AC😀"), strings("😀XYZW")))
        .singleElement()
        .asString()
        .contains("'WXYZ'", "'AC😀'")
        .doesNotContain("case");
  }

  @Test
  void anUnknownProfileWarnsOfNothing() {
    for (Dataset data : List.of(series(20, 5, 1e9, 1), strings("xyz"))) {
      assertThat(new Suitability(DataProfile.UNKNOWN, data.schema(), data).warnings()).isEmpty();
    }
  }
}
