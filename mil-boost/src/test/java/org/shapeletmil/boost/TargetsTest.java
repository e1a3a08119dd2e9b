package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

/** Numbers and survival times, on each kind of data. */
class TargetsTest {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  @TempDir Path folder;

  private Mil.Builder trainer() {
    return Toys.trainer("auto")
        .listener(
            new ProgressListener() {
              @Override
              public void onProgress(String stage, int done, int total) {}

              @Override
              public void onWarning(String message) {
                warnings.add(message);
              }
            });
  }

  /** Each sample shows a level from 0 to 10 in a part of it. Its target is that, with noise. */
  private static Dataset numbers(DataKind kind, int count, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    double[] targets = new double[count];
    for (int row = 0; row < count; row++) {
      int level = random.nextInt(11);
      targets[row] = level + 0.5 * random.nextGaussian();
      double[] values = random.doubles(24).toArray();
      int at = random.nextInt(20);
      Arrays.fill(values, at, at + 4, 2 + level);
      data.add(
          switch (kind) {
            case SERIES -> Series.of(values);
            case BAGS ->
                Bag.of(
                    Arrays.stream(values)
                        .skip(at)
                        .limit(6)
                        .mapToObj(v -> new double[] {v, random.nextDouble()})
                        .toArray(double[][]::new));
            case STRINGS ->
                new Sequence(
                    Long.toOctalString(random.nextLong())
                        + "(=O)".repeat(level)
                        + "1234".repeat(10 - level));
          },
          null);
    }
    return data.build().withTargets(targets);
  }

  /** The hazard grows e-fold with every two levels, times are whole, and a third are censored. */
  private static Dataset survival(DataKind kind, int count, long seed) {
    Dataset data = numbers(kind, count, seed);
    Random random = new Random(-seed);
    double[] times = new double[count];
    boolean[] events = new boolean[count];
    for (int row = 0; row < count; row++) {
      double time = 200 * random.nextExponential() / Math.exp(data.target(row) / 2);
      double end = 80 * random.nextDouble();
      times[row] = Math.ceil(Math.min(time, end));
      events[row] = time < end;
    }
    return data.withSurvival(times, events);
  }

  private static Dataset mapped(Dataset data, IntToDoubleFunction target) {
    return data.withTargets(IntStream.range(0, data.size()).mapToDouble(target).toArray());
  }

  private static double figure(TargetEvaluation evaluation, String name) {
    return evaluation.figures().get(name).value();
  }

  @ParameterizedTest
  @EnumSource(DataKind.class)
  void numbersAreLearnedWithAnIntervalThatHolds(DataKind kind) {
    TargetEvaluation tested =
        TargetEvaluation.of(trainer().build().fit(numbers(kind, 200, 1)), numbers(kind, 400, 2));

    assertThat(figure(tested, "r2")).isGreaterThan(0.9);
    assertThat(figure(tested, "coverage")).isBetween(0.83, 0.97);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(DataKind.class)
  void risksOrderTheTimesAndProbabilitiesMatchTheirShares(DataKind kind) {
    SurvivalModel model = (SurvivalModel) trainer().build().fit(survival(kind, 200, 1));
    Dataset test = survival(kind, 400, 2);

    assertThat(figure(TargetEvaluation.of(model, test), "concordance")).isGreaterThan(0.76);
    assertThat(
            IntStream.range(0, 400)
                .mapToDouble(
                    row ->
                        Math.abs(
                            model.predict(test.sample(row)).survival(10)
                                - Math.exp(
                                    -10
                                        * Math.exp(numbers(kind, row + 1, 2).target(row) / 2)
                                        / 200)))
                .average()
                .orElseThrow())
        .isLessThan(0.1);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1", "0, 1e-9", "5, -3"})
  void shiftingAndScalingTheTargetDoesJustThatToThePredictions(double shift, double scale) {
    Dataset data = numbers(DataKind.SERIES, 60, 1);
    RegressionModel plain = (RegressionModel) trainer().build().fit(data);
    RegressionModel moved =
        (RegressionModel)
            trainer().build().fit(mapped(data, row -> shift + scale * data.target(row)));

    assertThat(moved.shapelets()).isEqualTo(plain.shapelets());
    for (Sample sample : numbers(DataKind.SERIES, 5, 2).samples()) {
      Estimate one = plain.predict(sample);
      Estimate other = moved.predict(sample);
      assertThat((other.value() - shift) / scale).isCloseTo(one.value(), within(1e-6));
      assertThat((other.lower() - shift) / scale)
          .isCloseTo(scale > 0 ? one.lower() : one.upper(), within(1e-6));
    }
  }

  @Test
  void shuffledTargetsScoreAsChanceDoesAndAreSaidTo() {
    Dataset other = numbers(DataKind.BAGS, 200, 2);
    CrossValidation validation = new CrossValidation(4, 1, 1);

    for (Dataset data : List.of(numbers(DataKind.BAGS, 200, 1), survival(DataKind.BAGS, 200, 1))) {
      Dataset shuffled = data.withSamples(other::sample);
      warnings.clear();
      trainer().build().fit(shuffled);
      assertThat(warnings).singleElement().asString().contains("learned nothing");
      boolean numbers = data.task() == Task.REGRESSION;
      assertThat(
              figure(
                  validation.runTargets(trainer().build(), shuffled),
                  numbers ? "r2" : "concordance"))
          .isCloseTo(numbers ? 0 : 0.5, within(0.06));
    }
  }

  @ParameterizedTest
  @EnumSource(DataKind.class)
  void explanationsAddUpToThePredictionAndSurviveTheFile(DataKind kind) {
    for (Dataset data : List.of(numbers(kind, 40, 1), survival(kind, 40, 1))) {
      Predictor model = trainer().build().fit(data);
      Predictor read = Models.anyFromBytes(Models.toBytes(model), Plugins.load());
      Sample sample = data.sample(3);
      Explanation why =
          read instanceof RegressionModel own
              ? own.explain(sample)
              : ((SurvivalModel) read).explain(sample);

      assertThat(Models.toBytes(read)).isEqualTo(Models.toBytes(model));
      assertThat(TargetEvaluation.of(read, data)).isEqualTo(TargetEvaluation.of(model, data));
      assertThat(why.score())
          .isEqualTo(TargetEvaluation.of(model, data).cases().get(3).estimate().value());
      assertThat(
              why.bias()
                  + why.importance().stream().flatMapToDouble(ImmutableDoubleArray::stream).sum())
          .isCloseTo(why.score(), within(1e-6));
      assertThatThrownBy(() -> Models.fromBytes(Models.toBytes(model), Plugins.load()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(data.task().toString());
    }
  }

  @Test
  void aCheckpointResumesToTheSameModelAndBelongsToItsTargets() throws IOException {
    Dataset data = numbers(DataKind.STRINGS, 40, 1);
    Path file = folder.resolve("run");
    Trainer trainer = trainer().option("checkpoint", file).build();
    byte[] expected = Models.toBytes(trainer.fit(data));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));

    assertThat(Models.toBytes(trainer.fit(data))).isEqualTo(expected);
    assertThatThrownBy(() -> trainer.fit(mapped(data, row -> data.target(39 - row))))
        .hasMessageContaining("other data, options");
  }

  @Test
  void threadsAndMissingTargetsLeaveNoTrace() {
    Dataset data = numbers(DataKind.BAGS, 50, 1);
    Predictor fewer =
        trainer().threads(1).build().fit(data.subset(IntStream.range(3, 50).toArray()));
    Predictor gaps =
        trainer()
            .threads(2)
            .build()
            .fit(mapped(data, row -> row < 3 ? Double.NaN : data.target(row)));

    assertThat(TargetEvaluation.of(gaps, data)).isEqualTo(TargetEvaluation.of(fewer, data));
  }

  @Test
  void lightRowsCountForLittle() {
    Dataset given = numbers(DataKind.BAGS, 160, 1);
    Dataset.Builder weighted = Dataset.builder();
    IntStream.range(0, 160)
        .forEach(row -> weighted.add("s" + row, given.sample(row), null, row % 2 == 0 ? 1 : 0.001));
    Dataset data =
        mapped(weighted.build(), row -> row % 2 == 0 ? given.target(row) : 10 - given.target(row));

    assertThat(
            figure(
                TargetEvaluation.of(trainer().build().fit(data), numbers(DataKind.BAGS, 100, 2)),
                "r2"))
        .isGreaterThan(0.85);
  }

  @Test
  void theIntervalAllowsForWhatAGroupShares() {
    Random random = new Random(1);
    Dataset.Builder data = Dataset.builder();
    double[] offsets = DoubleStream.generate(random::nextGaussian).limit(40).toArray();
    for (int patient = 0; patient < 40; patient++) {
      double[] own = random.doubles(30).toArray();
      for (int visit = 0; visit < 5; visit++) {
        data.add(
            Series.of(Arrays.stream(own).map(v -> v + 0.01 * random.nextGaussian()).toArray()),
            null);
      }
    }
    Dataset visits = mapped(data.build(), row -> offsets[row / 5]);
    Dataset grouped =
        visits.withGroups(IntStream.range(0, 200).mapToObj(row -> "p" + row / 5).toList());

    assertThat(((RegressionModel) trainer().build().fit(grouped)).residuals().high())
        .isGreaterThan(1.2);
  }

  @Test
  void moreRowsThanAreHeldAndFewShapeletsAndNoTimeAllGiveModels() {
    for (Dataset data :
        List.of(numbers(DataKind.BAGS, 2300, 1), survival(DataKind.BAGS, 2300, 1))) {
      Dataset few = data.subset(IntStream.range(0, 200).toArray());
      Predictor small = trainer().maxShapelets(5).build().fit(few);
      assertThat(small.shapelets()).hasSizeLessThanOrEqualTo(5);
      for (Predictor model :
          List.of(
              small,
              trainer().build().fit(data),
              trainer().timeLimit(Duration.ofNanos(1)).build().fit(few))) {
        assertThat(
                figure(
                    TargetEvaluation.of(model, data),
                    data.task() == Task.SURVIVAL ? "concordance" : "r2"))
            .isGreaterThan(0.7);
      }
    }
  }

  @Test
  void oneWildTargetIsNamedAndDoesNotSpoilTheModel() {
    Dataset data = numbers(DataKind.BAGS, 100, 1);

    Predictor model =
        trainer().build().fit(mapped(data, row -> data.target(row) * (row == 7 ? 1e6 : 1)));

    assertThat(warnings).singleElement().asString().contains(data.id(7), "check its units");
    assertThat(figure(TargetEvaluation.of(model, numbers(DataKind.BAGS, 100, 2)), "r2"))
        .isGreaterThan(0.85);
  }

  @Test
  void whatCannotBeLearnedOrDoesNotApplyIsRefused() {
    Dataset data = numbers(DataKind.BAGS, 20, 1);
    Trainer trainer = trainer().build();

    assertThatThrownBy(() -> trainer.fit(mapped(data, row -> 3)))
        .hasMessageContaining("all 20 samples have the target 3");
    assertThatThrownBy(() -> trainer.fit(data.withSurvival(new double[20], new boolean[20])))
        .hasMessageContaining("no event");
    assertThatThrownBy(() -> trainer.train(data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fit");
    assertThatThrownBy(() -> Toys.trainer("paper").build().fit(data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("regression");
    assertThatThrownBy(() -> trainer().option("class-weights", "balanced").build().fit(data))
        .hasMessageContaining("is for classes");
  }
}
