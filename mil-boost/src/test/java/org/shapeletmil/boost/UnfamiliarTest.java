package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Unfamiliarity;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** A model names the samples that are unlike its training data, and few others. */
class UnfamiliarTest {
  private static final Dataset WAVES = waves(60, 1);
  private static final Model MODEL = Mil.trainer().seed(1).build().train(WAVES);

  /** Two channels of a slow or a fast wave; the second has only its upper half. */
  private static Dataset waves(int count, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder().names(List.of("ax", "az"));
    for (int row = 0; row < count; row++) {
      double pace = row % 2 == 0 ? 0.2 : 0.35;
      double phase = 7 * random.nextDouble();
      double[][] channels = new double[2][80];
      Arrays.setAll(channels[0], t -> Math.sin(phase + pace * t) + 0.1 * random.nextGaussian());
      Arrays.setAll(
          channels[1], t -> Math.max(0, Math.cos(phase + pace * t)) + 0.1 * random.nextGaussian());
      data.add("s" + row, Series.ofChannels(channels), row % 2 == 0 ? "slow" : "fast", 1);
    }
    return data.build();
  }

  private static Series changed(Sample sample, DoubleUnaryOperator change) {
    Series series = (Series) sample;
    return Series.ofChannels(
        new double[][] {series.channel(0), Arrays.stream(series.channel(1)).map(change).toArray()});
  }

  static List<Arguments> faults() {
    Random random = new Random(1);
    return List.of(
        Arguments.of("has no values", (DoubleUnaryOperator) x -> Double.NaN),
        Arguments.of(
            "is mostly missing",
            (DoubleUnaryOperator) x -> random.nextDouble() < 0.8 ? Double.NaN : x),
        Arguments.of("is constant", (DoubleUnaryOperator) x -> 0.3),
        Arguments.of("other units", (DoubleUnaryOperator) x -> 9.81 * x),
        Arguments.of("other units", (DoubleUnaryOperator) x -> x / 1000),
        Arguments.of("lies far lower", (DoubleUnaryOperator) x -> -x),
        Arguments.of(
            "is far noisier", (DoubleUnaryOperator) x -> 0.32 + 0.4 * random.nextGaussian()));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void oneFaultySampleIsNamedWithItsCause(String cause, DoubleUnaryOperator fault) {
    Dataset test = waves(40, 2);

    assertThat(
            MODEL.warningsFor(
                test.withSamples(
                    row -> row == 5 ? changed(test.sample(row), fault) : test.sample(row))))
        .singleElement()
        .asString()
        .contains("1 of the 40", "s5 (channel 'az' ", cause);
  }

  @Test
  void aWholeFileIsWarnedOfOnce() {
    Dataset test = waves(40, 2);

    for (DoubleUnaryOperator fault : List.<DoubleUnaryOperator>of(x -> Double.NaN, x -> 1000 * x)) {
      assertThat(MODEL.warningsFor(test.withSamples(row -> changed(test.sample(row), fault))))
          .singleElement()
          .asString()
          .contains("as a whole", "'az'")
          .doesNotContain("s5");
    }
  }

  @Test
  void samplesLikeTheTrainingDataPassAndTheFileKeepsTheirScores() {
    Dataset test = waves(300, 2);
    List<Prediction> predictions = MODEL.predict(test);

    assertThat(predictions)
        .filteredOn(one -> one.unfamiliarity().isFlagged())
        .hasSizeLessThanOrEqualTo(3);
    assertThat(Models.fromBytes(Models.toBytes(MODEL), Plugins.load()).predict(test))
        .isEqualTo(predictions);
  }

  @Test
  void falseAlarmsAreRareOverManySeeds() {
    Dataset test = waves(300, 2);
    List<Prediction> predictions =
        IntStream.rangeClosed(1, 20)
            .mapToObj(seed -> Toys.trainer("auto").seed(seed).build().train(WAVES))
            .flatMap(model -> model.predict(test).stream())
            .toList();

    assertThat(predictions.stream().filter(one -> one.unfamiliarity().isFlagged()).count())
        .isLessThanOrEqualTo(predictions.size() / 100);
  }

  @BothPresets
  void everyPresetKnowsEmptyConstantAndShiftedBags(String preset) {
    Dataset bags = Synthetic.bags(60, 8, 1);
    Model model = Toys.trainer(preset).build().train(bags);
    Bag bag = (Bag) bags.sample(0);
    Function<DoubleUnaryOperator, Unfamiliarity> judged =
        change ->
            model
                .predict(
                    Bag.of(
                        IntStream.range(0, 8)
                            .mapToObj(i -> Arrays.stream(bag.instance(i)).map(change).toArray())
                            .toArray(double[][]::new)))
                .unfamiliarity();

    assertThat(judged.apply(x -> x).isFlagged()).isFalse();
    assertThat(judged.apply(x -> Double.NaN).cause()).isEqualTo("it has no values");
    assertThat(judged.apply(x -> 0).cause()).isEqualTo("it is constant");
    assertThat(judged.apply(x -> 100 * x).cause()).contains("other units");
  }

  @Test
  void stringsAreJudgedByTheirLettersAndLengths() {
    Model model = Toys.trainer("auto").build().train(Toys.strings(40, "жаба", 1));

    assertThat(model.predict(new Sequence("abcdefghij".repeat(3))).unfamiliarity().cause())
        .contains("letters are unknown");
    assertThat(model.predict(new Sequence("абвгдежз")).unfamiliarity().cause())
        .contains("far shorter");
  }

  @Test
  void aModelWithoutTheRecordCannotTell() {
    Model old = MODEL.withRecord(MODEL.provenance(), DataProfile.UNKNOWN);

    assertThat(old.predict(changed(WAVES.sample(0), x -> 0)).unfamiliarity())
        .isEqualTo(Unfamiliarity.UNKNOWN);
  }
}
