package org.shapeletmil.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** What every baseline promises, on data whose answer is planted. */
class BaselinesTest {
  private static final String TRANSFORM = "shapelet-transform:candidates=600,trees=30";
  private static final String LEARNING = "learning-shapelets:length=0.2,scales=2,count=4";

  static List<String> trainers() {
    return List.of("miles", "mi-svm", "bag-svm", TRANSFORM, LEARNING);
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void learnsThreeClassesAndGivesOneSavableModelOnAnyNumberOfThreads(String trainer) {
    Dataset train = data(trainer, 30, 1);
    Dataset test = data(trainer, 90, 2);

    Model model = train(trainer, train, "threads", "1");

    assertThat(Evaluation.of(model, test).accuracy()).isGreaterThan(0.85);
    byte[] saved = Models.toBytes(model);
    assertThat(Models.toBytes(train(trainer, train, "threads", "3"))).isEqualTo(saved);
    assertThat(Models.fromBytes(saved, Plugins.load()).predict(test))
        .isEqualTo(model.predict(test));
    Explanation why = model.explain(test.sample(0));
    assertThat(
            why.bias()
                + why.contributions().stream().mapToDouble(Explanation.Contribution::value).sum())
        .isCloseTo(why.score(), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void aCancelledRunStillGivesAModelAndSaysSo(String trainer) {
    ProgressListener cancelling =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    Dataset data = data(trainer, 30, 1);

    Model model = Mil.trainer().option("trainer", trainer).listener(cancelling).build().train(data);

    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(model.predict(data.sample(0)).scores().asList()).allMatch(Double::isFinite);
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void trainsOnOneSampleAClassEvenIfTheyAreIdentical(String trainer) {
    Sample sample = isForBags(trainer) ? Bag.of(new double[] {1, 2}) : Series.of(5, 5, 5, 5);

    Model model = train(trainer, Dataset.of(List.of(sample, sample), List.of("a", "b")));

    assertThat(model.predict(sample).probability("a")).isBetween(0.2, 0.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mi-svm", "bag-svm", TRANSFORM, LEARNING})
  void classWeightsDecideWhereTheDataDoesNot(String trainer) {
    Sample sample = isForBags(trainer) ? Bag.of(new double[] {1, 2}) : Series.of(1, 5, 2, 7);
    Dataset data =
        Dataset.of(Collections.nCopies(8, sample), List.of("a", "b", "a", "b", "a", "b", "a", "b"));

    for (String favoured : List.of("a", "b")) {
      assertThat(train(trainer, data, "class-weights", favoured + "=9").predict(sample).label())
          .isEqualTo(favoured);
    }
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void refusesTheOtherKindOfData(String trainer) {
    Dataset other = data(isForBags(trainer) ? TRANSFORM : "miles", 6, 1);

    assertThatThrownBy(() -> train(trainer, other))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("but the data is " + other.kind());
  }

  @ParameterizedTest
  @ValueSource(strings = {"miles", "mi-svm", "bag-svm"})
  void findsThePlantedWitnessInSparseBagsToo(String trainer) {
    Dataset.Builder sparse = Dataset.builder();
    for (int i = 0; i < 20; i++) {
      int[][] features = {{i % 5}, {5 + i % 3}, {i % 2 == 1 ? 999 : 10 + i % 7}};
      sparse.add(
          Bag.sparse(1000, features, new double[][] {{1}, {1}, {1}}), i % 2 == 1 ? "yes" : "no");
    }
    Dataset data = sparse.build();

    Model model = train(trainer, data);

    assertThat(Evaluation.of(model, data).accuracy()).isEqualTo(1);
    assertThat(model.predictInstances((Bag) data.sample(1)).get(2).label()).isEqualTo("yes");
  }

  @Test
  void givenOptionsAreNotTunedAndUnusedOnesAreReported() {
    Model model =
        train("MI-SVM:c=3", data("miles", 12, 1), "kernel", "laplacian:gamma=0.25", "nu", "0.2");

    assertThat(model.provenance().settings())
        .containsEntry("kernel", "laplacian:gamma=0.25")
        .containsEntry("c", "3.0");
    assertThat(model.provenance().warnings())
        .containsExactly("the trainer 'MI-SVM' ignores the option nu");
  }

  @Test
  void theAuthorsNamesAreTheSameTrainers() {
    Dataset data = data("miles", 12, 1);
    Function<String, List<Shapelet>> learned =
        name -> train(name + ":c=1", data, "kernel", "gaussian:gamma=0.1").shapelets();

    assertThat(learned.apply("mi-SVM"))
        .isEqualTo(learned.apply("mi-svm"))
        .isNotEqualTo(learned.apply("bag-svm"));
    assertThat(learned.apply("MI-SVM")).isEqualTo(learned.apply("bag-svm"));
  }

  @Test
  void tuningFindsTheNarrowKernelThatAlternatingClassesNeed() {
    Dataset.Builder stripes = Dataset.builder();
    for (int i = 0; i < 60; i++) {
      stripes.add(Bag.of(new double[] {i % 12 + i * 1e-3}), i % 2 == 0 ? "even" : "odd");
    }
    Dataset data = stripes.build();

    Model tuned = train("mi-svm:c=10", data, "view", "vectors:scaling=none");

    assertThat(Evaluation.of(tuned, data).accuracy()).isEqualTo(1);
    assertThat(tuned.provenance().settings().get("kernel"))
        .isIn("gaussian:gamma=0.5", "gaussian:gamma=1.0");
  }

  @Test
  void theTransformKeepsNoMoreShapeletsThanAllowed() {
    assertThat(train(TRANSFORM, data(TRANSFORM, 30, 1), "max-shapelets", "4").shapelets())
        .hasSizeBetween(1, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "mi-svm:c=1+-2,c must be a positive number",
    "shapelet-transform:trees=0,trees must be from 1",
    "learning-shapelets:length=20,at most 1"
  })
  void badOptionsAreNamed(String trainer, String message) {
    assertThatThrownBy(() -> Plugins.load().trainers().create(Spec.parse(trainer)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Model train(String trainer, Dataset data, String... keysAndValues) {
    TrainingOptions options = TrainingOptions.defaults().with("trainer", trainer);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      options = options.with(keysAndValues[i], keysAndValues[i + 1]);
    }
    return Mil.trainer().options(options).build().train(data);
  }

  private static boolean isForBags(String trainer) {
    return !trainer.contains("shapelet");
  }

  /** Bags hold three instances of noise and one that is shifted along their class's axis. */
  private static Dataset data(String trainer, int count, long seed) {
    if (!isForBags(trainer)) {
      return Synthetic.cylinderBellFunnel(count, 64, seed);
    }
    Random random = new Random(seed);
    Dataset.Builder bags = Dataset.builder();
    for (int i = 0; i < count; i++) {
      double[][] instances = new double[4][];
      Arrays.setAll(instances, k -> random.doubles(3).toArray());
      instances[random.nextInt(4)][i % 3] += 3;
      bags.add(Bag.of(instances), "class" + i % 3);
    }
    return bags.build();
  }
}
