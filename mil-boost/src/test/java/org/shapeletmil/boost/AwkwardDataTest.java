package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

class AwkwardDataTest {
  @BothPresets
  void aLargeOffsetOfSeriesChangesNoLabel(String preset) {
    assertSameLabels(
        preset,
        Synthetic.motif(30, 48, 1),
        Synthetic.motif(60, 48, 2),
        sample ->
            Series.of(
                Arrays.stream(((Series) sample).channel(0)).map(value -> value + 1e6).toArray()));
  }

  @Test
  void rawWindowsLearnInTinyUnits() {
    UnaryOperator<Sample> shrink =
        sample ->
            Series.of(
                Arrays.stream(((Series) sample).channel(0)).map(value -> value * 1e-8).toArray());
    Model model =
        Toys.trainer("auto")
            .option("view", "windows:length=8")
            .build()
            .train(Toys.map(Synthetic.motif(40, 64, 1), shrink));
    assertThat(Toys.accuracy(model, Toys.map(Synthetic.motif(60, 64, 2), shrink)))
        .isGreaterThan(0.9);
  }

  @Test
  void labelsThatLookLikeIdsGetAWarning() {
    Dataset data =
        Dataset.of(Synthetic.bags(6, 2, 1).samples(), List.of("a", "b", "c", "d", "e", "f"));
    assertThat(Toys.trainer("auto").build().train(data).provenance().warnings())
        .anyMatch(warning -> warning.startsWith("6 of the 6 classes"));
  }

  @BothPresets
  void theUnitsOfFeaturesAndAConstantColumnChangeNoLabel(String preset) {
    Dataset train = Synthetic.bags(60, 3, 1);
    Dataset test = Synthetic.bags(40, 3, 2);
    assertSameLabels(
        preset,
        train,
        test,
        eachInstance(x -> Arrays.stream(x).map(value -> 1000 * value + 1000).toArray()));
    assertSameLabels(preset, train, test, eachInstance(x -> Doubles.concat(x, new double[] {0.1})));
  }

  private static UnaryOperator<Sample> eachInstance(UnaryOperator<double[]> change) {
    return sample ->
        Bag.of(
            IntStream.range(0, sample.size())
                .mapToObj(((Bag) sample)::instance)
                .map(change)
                .toArray(double[][]::new));
  }

  private static void assertSameLabels(
      String preset, Dataset train, Dataset test, UnaryOperator<Sample> change) {
    Trainer trainer = Toys.trainer(preset).build();
    assertThat(Toys.labels(trainer.train(Toys.map(train, change)), Toys.map(test, change)))
        .isEqualTo(Toys.labels(trainer.train(train), test));
  }

  @ParameterizedTest
  @CsvSource({"auto,9", "auto,19", "paper,9", "paper,19"})
  void aSeparableMinorityIsPredicted(String preset, int ratio) {
    Dataset all = Synthetic.bags(10 * ratio, 3, 1);
    Dataset rare =
        all.subset(
            IntStream.range(0, all.size()).filter(row -> row % 2 == 1 || row < 10).toArray());
    Evaluation evaluation =
        Evaluation.of(Toys.trainer(preset).build().train(rare), Synthetic.bags(100, 3, 2));
    assertThat(evaluation.balancedAccuracy()).isGreaterThan(0.85);
  }

  @BothPresets
  void veryShortSeriesScoreTheSameAloneAndInABatch(String preset) {
    Dataset data =
        Dataset.of(
            List.of(
                Series.of(1, 2, 3),
                Series.of(3, 2, 1, 0),
                Series.of(0, 1, 2, 3, 4, 5),
                Series.of(5, 3, 1)),
            List.of("up", "down", "up", "down"));
    Model model = Toys.trainer(preset).build().train(data);
    assertThat(Toys.scores(model, data))
        .allMatch(scores -> scores.stream().allMatch(Double::isFinite))
        .isEqualTo(data.samples().stream().map(sample -> model.predict(sample).scores()).toList());
    assertThat(model.predict(Series.of(7)).scores().stream().allMatch(Double::isFinite)).isTrue();
  }

  @BothPresets
  void threeDistinctInstancesSufficeForAHundredCentres(String preset) {
    List<Bag> bags = IntStream.range(0, 12).mapToObj(i -> Bag.of(new double[] {i % 3, 1})).toList();
    Dataset data =
        Dataset.of(
            bags, IntStream.range(0, 12).mapToObj(i -> i % 3 == 1 ? "middle" : "edge").toList());
    assertThat(
            Toys.accuracy(
                Toys.trainer(preset).option("reducer", "kmeans:count=100").build().train(data),
                data))
        .isEqualTo(1);
  }

  @BothPresets
  void oneClassIsRefusedWithItsCount(String preset) {
    Dataset data = Dataset.of(List.of(Series.of(1, 2), Series.of(2, 1)), List.of("1", "1.0"));
    assertThatThrownBy(() -> Toys.trainer(preset).build().train(data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("all 2 samples have the label '1'");
  }

  @BothPresets
  void equalBagsWithOppositeLabelsGiveAModelAndAWarning(String preset) {
    Bag bag = Bag.of(new double[] {1, 2}, new double[] {3, 1});
    Model model =
        Toys.trainer(preset)
            .build()
            .train(Dataset.of(List.of(bag, bag, bag, bag), List.of("a", "b", "a", "b")));
    assertThat(model.provenance().warnings())
        .anyMatch(warning -> warning.startsWith("zero margin"));
    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(model.predict(bag).probability("a")).isCloseTo(0.5, within(1e-6));
    assertThat(Models.fromBytes(Models.toBytes(model), Plugins.load()).predict(bag))
        .isEqualTo(model.predict(bag));
  }

  @BothPresets
  void aTinySetTrainsUnderEverySeed(String preset) {
    Dataset data =
        Dataset.of(
            List.of(Series.of(0, 0, 1, 0), Series.of(0, 1, 0, 0), Series.of(0, -1, 0, 0)),
            List.of("peak", "peak", "dip"));
    for (int seed = 0; seed < 200; seed++) {
      assertThat(
              Toys.accuracy(Toys.trainer(preset).seed(seed).threads(1).build().train(data), data))
          .as("seed %s", seed)
          .isEqualTo(1);
    }
  }

  @Test
  void optionsThatDoNotSuitTheDataSayWhy() {
    Dataset series = Synthetic.motif(6, 20, 1);
    assertRefused(Mil.trainer().kernel("hamming"), series, "compares strings");
    assertRefused(Mil.trainer().lengths(21), series, "length 21", "length 20");
    assertRefused(Mil.trainer().lengths(3), Synthetic.bags(6, 2, 1), "not to bags");
    assertRefused(Mil.trainer().option("view", "vectors"), series, "reads bags");
    assertRefused(
        Mil.trainer().option("view", "windows:length=4+6").option("reducer", "kmeans"),
        series,
        "'gaussian' needs",
        "reducer needs");
    assertRefused(
        Mil.trainer().option("solver", "cplex"), series, "unknown LP solver 'cplex'", "builtin");
    assertRefused(
        Mil.trainer().option("solver", "commons-math").option("weak-learner", "dense"),
        series,
        "only LPs",
        "builtin");
    assertRefused(Mil.trainer().preset("paper").option("members", 3), series, "no committee");
  }

  @Test
  void aJobBeyondTheHeapIsRefusedWithAnEstimate() {
    assertRefused(
        Mil.trainer().preset("paper").option("reducer", "none"),
        Synthetic.motif(2000, 500, 1),
        "needs about",
        "-Xmx",
        "reducer");
  }

  private static void assertRefused(Mil.Builder trainer, Dataset data, String... parts) {
    assertThatThrownBy(() -> trainer.build().train(data))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
