package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

/** More data never changes the method at a stroke, and a budget that binds is named. */
class GrowthTest {
  private static final int LENGTH = 20;

  /** Returns noisy copies of one random curve a class. Any first rows are a fair sample. */
  private static Dataset curves(int rows, int classes, double noise, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < rows; row++) {
      double[] curve =
          new Random(-31L * (row % classes) * (row % classes + 977)).doubles(LENGTH).toArray();
      data.add(
          Series.of(Arrays.stream(curve).map(x -> x + noise * random.nextGaussian()).toArray()),
          "c" + row % classes);
    }
    return data.build();
  }

  private static Model train(Dataset data) {
    return Toys.trainer("auto").option("members", 52).build().train(data);
  }

  @Test
  void aFewMoreRowsCostNothingAndManyMoreHelp() {
    Dataset test = curves(10_000, 25, 0.35, 2);
    List<Model> models =
        IntStream.of(2000, 2100, 8000).mapToObj(rows -> train(curves(rows, 25, 0.35, 1))).toList();
    List<Double> accuracies = models.stream().map(model -> Toys.accuracy(model, test)).toList();

    assertThat(models)
        .allMatch(model -> model.shapelets().size() > 0.8 * models.get(0).shapelets().size());
    assertThat(accuracies.get(1)).isGreaterThan(accuracies.get(0) - 0.015);
    assertThat(accuracies.get(2)).isGreaterThan(accuracies.get(0) + 0.015);
  }

  @Test
  void thePresetsOfTheCommitteeDifferInSizeAndAllLearnEveryClass() {
    Dataset data = curves(200, 40, 0.1, 1);
    List<Model> models =
        Stream.of("fast", "auto", "thorough")
            .map(preset -> Mil.trainer().preset(preset).build().train(data))
            .toList();

    assertThat(models).allMatch(model -> Toys.accuracy(model, curves(400, 40, 0.1, 2)) > 0.95);
    assertThat(models)
        .extracting(model -> Integer.parseInt(model.provenance().settings().get("plan.members")))
        .containsExactly(68, 136, 544);
    assertThat(models)
        .extracting(model -> model.shapelets().size())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(models.get(0).provenance().notes()).noneMatch(note -> note.contains("to save time"));
  }

  @Test
  void oneMoreClassCostsNothing() {
    Model hundred = train(curves(500, 100, 0.2, 1));
    Model more = train(curves(505, 101, 0.2, 1));

    assertThat(more.shapelets().size()).isCloseTo(hundred.shapelets().size(), withinPercentage(15));
    assertThat(Toys.accuracy(more, curves(1010, 101, 0.2, 2)))
        .isGreaterThan(Toys.accuracy(hundred, curves(1000, 100, 0.2, 2)) - 0.03);
    assertThat(more.provenance().notes()).anyMatch(note -> note.contains("lower bound"));
  }

  @Test
  void theFlagThatANoteNamesLiftsItsBudget() {
    Dataset data = curves(120, 12, 0.5, 1);
    Mil.Builder trainer = Toys.trainer("auto").option("members", 400);
    Model bound = trainer.build().train(data);
    Matcher flag =
        Pattern.compile("--max-shapelets (\\d+)").matcher(bound.provenance().notes().toString());
    assertThat(flag.find()).isTrue();

    Model lifted = trainer.maxShapelets(Integer.parseInt(flag.group(1))).build().train(data);

    assertThat(lifted.provenance().notes()).noneMatch(note -> note.contains("--max-shapelets"));
    assertThat(lifted.shapelets().size()).isGreaterThan(bound.shapelets().size());
    assertThat(Models.fromBytes(Models.toBytes(bound), Plugins.load()).provenance())
        .isEqualTo(bound.provenance());
  }

  @Test
  void theModelOfManyRowsIsTheSameOnAnyThreads() {
    Dataset data = curves(2600, 3, 0.5, 1);

    assertThat(Models.toBytes(Toys.trainer("auto").threads(1).build().train(data)))
        .isEqualTo(Models.toBytes(Toys.trainer("auto").threads(3).build().train(data)));
  }

  @Test
  void aFitThatIsCutShortAmongItsBlocksKeepsTheRowsAtHandAndSaysSo() {
    AtomicBoolean cancelled = new AtomicBoolean();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            cancelled.compareAndSet(false, stage.equals("responses"));
          }

          @Override
          public boolean isCancelled() {
            return cancelled.get();
          }
        };

    Model model = Toys.trainer("auto").listener(listener).build().train(curves(2600, 3, 0.2, 1));

    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(model.provenance().notes()).anyMatch(note -> note.contains("of the 2600 samples"));
    assertThat(Toys.accuracy(model, curves(300, 3, 0.2, 2))).isGreaterThan(0.95);
  }
}
