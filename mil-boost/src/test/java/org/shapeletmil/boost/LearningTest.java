package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.timeseries.Synthetic;

class LearningTest {
  private static final Dataset MOTIFS = Synthetic.motif(40, 64, 1);

  @BothPresets
  void learnsSeriesBagsAndStrings(String preset) {
    Trainer trainer = Toys.trainer(preset).build();
    assertThat(Toys.accuracy(trainer.train(MOTIFS), Synthetic.motif(100, 64, 2)))
        .isGreaterThan(0.9);
    assertThat(Toys.accuracy(trainer.train(Synthetic.bags(60, 4, 1)), Synthetic.bags(100, 4, 2)))
        .isGreaterThan(0.9);
    assertThat(
            Toys.accuracy(
                trainer.train(Toys.strings(80, "жабавеза", 1)), Toys.strings(100, "жабавеза", 2)))
        .isGreaterThan(0.9);
  }

  @BothPresets
  void learnsWithAStringKernel(String preset) {
    Model model =
        Toys.trainer(preset)
            .kernel("hamming")
            .lengths(6)
            .option("reducer", "random:count=100")
            .build()
            .train(Toys.strings(40, "жабавеза", 1));
    assertThat(Toys.accuracy(model, Toys.strings(60, "жабавеза", 2))).isGreaterThan(0.9);
  }

  @BothPresets
  void mixesLengthsInOneViewUnderAnElasticKernel(String preset) {
    Model model =
        Toys.trainer(preset)
            .kernel("dtw")
            .option("view", "windows:length=6+9")
            .build()
            .train(MOTIFS);
    assertThat(Toys.accuracy(model, Synthetic.motif(60, 64, 2))).isGreaterThan(0.9);
  }

  @BothPresets
  void learnsManyClasses(String preset) {
    Model model = Toys.trainer(preset).build().train(levels(70, 7, 1));
    assertThat(model.classes().size()).isEqualTo(7);
    assertThat(Toys.accuracy(model, levels(140, 7, 2))).isGreaterThan(0.9);
  }

  @Test
  void everyClassGetsAVoteHoweverEarlyTheInterruption() {
    Model model =
        Mil.trainer()
            .option("refit", "none")
            .timeLimit(Duration.ofNanos(1))
            .build()
            .train(levels(120, 12, 1));
    assertThat(((WeightedSum) model.combiner()).weights())
        .allMatch(ofClass -> ofClass.stream().anyMatch(weight -> weight != 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "dense", "orf"})
  void theCommitteeTakesEveryWeakLearner(String learner) {
    Model model =
        Toys.trainer("auto")
            .option("members", 3)
            .option("weak-learner", learner)
            .build()
            .train(Synthetic.bags(60, 3, 1));
    assertThat(Toys.accuracy(model, Synthetic.bags(100, 3, 2))).isGreaterThan(0.9);
  }

  private static Dataset levels(int count, int classes, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      double[] witness = random.doubles(classes).toArray();
      witness[i % classes] += 3;
      data.add(Bag.of(random.doubles(classes).toArray(), witness), "class " + i % classes);
    }
    return data.build();
  }

  @BothPresets
  void findsTheChannelThatMattersDespiteGapsAndUnequalLengths(String preset) {
    Model model = Toys.trainer(preset).build().train(ragged(MOTIFS));
    assertThat(Toys.accuracy(model, ragged(Synthetic.motif(100, 64, 2)))).isGreaterThan(0.85);
  }

  private static Dataset ragged(Dataset data) {
    Random random = new Random(3);
    return Toys.map(
        data,
        sample -> {
          double[] signal = Arrays.copyOf(((Series) sample).channel(0), 64 + random.nextInt(20));
          signal[random.nextInt(60)] = Double.NaN;
          return Series.ofChannels(
              new double[][] {random.doubles(signal.length).toArray(), signal});
        });
  }

  @Test
  void sparseFeaturesStaySparse() {
    Model model = Toys.trainer("auto").build().train(documents(1));
    assertThat(model.shapelets())
        .allMatch(shapelet -> shapelet.leadingPattern() instanceof Instance.Sparse);
    assertThat(Toys.accuracy(model, documents(2))).isGreaterThan(0.9);
  }

  private static Dataset documents(long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < 60; i++) {
      int[][] words = new int[4][];
      Arrays.setAll(words, j -> random.ints(0, 50_000).distinct().limit(8).sorted().toArray());
      if (i % 2 == 0) {
        words[1] = random.ints(100, 115).distinct().limit(8).sorted().toArray();
      }
      data.add(
          Bag.sparse(
              50_000,
              words,
              Arrays.stream(words)
                  .map(row -> random.doubles(8, 1, 2).toArray())
                  .toArray(double[][]::new)),
          i % 2 == 0 ? "topic" : "other");
    }
    return data.build();
  }

  @BothPresets
  void theConvexFormHasNoBiasAndNoNegativeWeight(String preset) {
    Model model = Toys.trainer(preset).option("hypotheses", "convex").build().train(MOTIFS);
    WeightedSum sum = (WeightedSum) model.combiner();
    assertThat(sum.bias(1)).isZero();
    assertThat(sum.weights().get(1).stream().min().orElseThrow()).isPositive();
  }

  @BothPresets
  void maxShapeletsBoundsTheModel(String preset) {
    Model model = Toys.trainer(preset).maxShapelets(3).build().train(MOTIFS);
    assertThat(model.shapelets()).hasSizeBetween(1, 3);
    assertThat(Toys.accuracy(model, Synthetic.motif(100, 64, 2))).isGreaterThan(0.85);
  }

  @BothPresets
  void weightsDecideBetweenEqualSamples(String preset) {
    for (String favoured : List.of("a", "b")) {
      Dataset.Builder weighted = Dataset.builder();
      Dataset.Builder plain = Dataset.builder();
      for (int i = 0; i < 40; i++) {
        String label = i % 2 == 0 ? "a" : "b";
        Bag bag = Bag.of(new double[] {i < 10 ? 0 : i % 2 == 0 ? 1 : -1});
        weighted.add("" + i, bag, label, i < 10 && label.equals(favoured) ? 3 : 1);
        plain.add(bag, label);
      }
      Bag contested = Bag.of(new double[] {0});
      assertThat(
              Toys.trainer(preset)
                  .nu(0.4)
                  .build()
                  .train(weighted.build())
                  .predict(contested)
                  .label())
          .isEqualTo(favoured);
      assertThat(
              Toys.trainer(preset)
                  .nu(0.4)
                  .option("class-weights", favoured + "=3")
                  .build()
                  .train(plain.build())
                  .predict(contested)
                  .label())
          .isEqualTo(favoured);
    }
  }

  @Test
  void probabilitiesAreModestWhenLabelsAreNoise() {
    Random random = new Random(5);
    Dataset noise =
        Toys.map(Synthetic.motif(120, 32, 1), sample -> Series.of(random.doubles(32).toArray()));
    Model model = Toys.trainer("auto").build().train(noise);
    assertThat(Toys.accuracy(model, noise)).isGreaterThan(0.8);
    assertThat(
            IntStream.range(0, 100)
                .mapToDouble(
                    i ->
                        Math.abs(
                            model
                                    .predict(Series.of(random.doubles(32).toArray()))
                                    .probability("motif")
                                - 0.5))
                .average()
                .orElseThrow())
        .isLessThan(0.12);
  }

  @Test
  void manyRowsAreWeighedFromSums() {
    Model model =
        Toys.trainer("auto").option("members", 3).build().train(Synthetic.bags(1500, 2, 1));
    assertThat(Toys.accuracy(model, Synthetic.bags(200, 2, 2))).isGreaterThan(0.95);
  }

  @Test
  void aWitnessThatIsRareAndNoOutlierIsFound() {
    Model model = Mil.trainer().option("members", 16).build().train(faintWitnesses(80, 1));
    assertThat(Toys.accuracy(model, faintWitnesses(100, 2))).isGreaterThan(0.9);
  }

  /** One instance in a hundred is shifted by less than the noise's own length. */
  private static Dataset faintWitnesses(int count, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < count; row++) {
      float[] values = new float[300 * 100];
      for (int j = 0; j < values.length; j++) {
        values[j] =
            (float) (random.nextGaussian() + (row % 2 == 0 && j < 300 && j % 100 < 25 ? 1 : 0));
      }
      data.add(Bag.ofFloats(values, 100), row % 2 == 0 ? "with" : "without");
    }
    return data.build();
  }

  @Test
  void thePatternsOfASmallModelAreLearnedAndNoLongerTrainingWindows() {
    Dataset data = Synthetic.motif(40, 40, 1);
    Mil.Builder trainer = Mil.trainer().option("members", 8).option("view", "windows:length=8");
    List<Instance> drawn =
        trainer.build().train(data).shapelets().stream().map(Shapelet::leadingPattern).toList();
    Model small = trainer.maxShapelets(3).build().train(data);
    assertThat(small.shapelets())
        .hasSize(3)
        .extracting(Shapelet::leadingPattern)
        .doesNotContainAnyElementsOf(drawn);
    assertThat(Toys.accuracy(small, Synthetic.motif(200, 40, 2))).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void probabilitiesAreHonestWithFewSamplesAClass(int perClass) {
    Model model = Mil.trainer().build().train(tones(perClass, 1));
    Dataset test = tones(10, 2);
    double sure =
        model.predict(test).stream()
            .mapToDouble(p -> p.probability(p.label()))
            .average()
            .orElseThrow();
    assertThat(sure).isCloseTo(Toys.accuracy(model, test), within(0.25));
  }

  /** Returns twelve classes of noisy sines, each of its own frequency. */
  private static Dataset tones(int perClass, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < 12 * perClass; row++) {
      int tone = row % 12 + 1;
      double phase = 6 * random.nextDouble();
      data.add(
          Series.of(
              IntStream.range(0, 60)
                  .mapToDouble(t -> Math.sin(phase + 0.12 * tone * t) + 0.4 * random.nextGaussian())
                  .toArray()),
          "c" + tone);
    }
    return data.build();
  }
}
