package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** The positive class and its threshold. */
class DecisionTest {
  /** One in so many is ill, which raises the level by some standard deviations of it. */
  private static Dataset levels(int count, int oneIn, double rise, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < count; row++) {
      data.add(
          Bag.of(
              new double[] {
                random.nextGaussian() + (row % oneIn == 0 ? rise : 0), random.nextGaussian()
              }),
          row % oneIn == 0 ? "ill" : "well");
    }
    return data.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensitivity", "specificity"})
  void aWantedShareHoldsOnNewSamplesAndInTheFile(String wanted) {
    Model model =
        Toys.trainer("auto")
            .option("positive-class", "ill")
            .option(wanted, 0.95)
            .build()
            .train(levels(400, 2, 1.5, 1));

    Evaluation tested =
        Evaluation.of(
            Models.fromBytes(Models.toBytes(model), Plugins.load()), levels(2000, 2, 1.5, 2));

    assertThat(
            (wanted.equals("sensitivity") ? tested.recall("ill") : tested.specificity("ill"))
                .orElseThrow())
        .isBetween(0.91, 0.99);
    assertThat(model.provenance().notes())
        .anySatisfy(
            note -> assertThat(note).startsWith("'ill' is predicted from a probability of"));
    assertThat(new String(Models.toBytes(model), StandardCharsets.UTF_8))
        .contains("\"!threshold\"");
  }

  @Test
  void aThresholdMovesTheLabelsAndNothingElse() {
    Dataset data = Synthetic.cylinderBellFunnel(30, 40, 1);
    Model plain = Toys.trainer("auto").build().train(data);
    Model wary = plain.withPositiveClass("bell").withThreshold(1);

    assertThat(Toys.labels(wary, data)).containsOnly("cylinder", "funnel");
    assertThat(Toys.labels(wary.withThreshold(0), data)).containsOnly("bell");
    assertThat(Toys.scores(wary, data)).isEqualTo(Toys.scores(plain, data));
    assertThatThrownBy(() -> plain.withThreshold(0.5)).hasMessageContaining("--positive-class");
    assertThatThrownBy(() -> wary.withThreshold(50)).hasMessageContaining("from 0 to 1");
  }

  @Test
  void aGoodModelOfARareClassIsNotCalledUselessButOneOfNoiseIs() {
    Trainer trainer = Toys.trainer("auto").option("class-weights", "balanced").build();

    Model good = trainer.train(levels(300, 20, 2.5, 1));

    assertThat(good.provenance().heldOut().orElseThrow().accuracy()).isLessThan(0.965);
    assertThat(good.provenance().warnings()).isEmpty();
    assertThat(trainer.train(levels(300, 20, 0, 1)).provenance().warnings())
        .singleElement()
        .asString()
        .contains("do not rely");
  }

  @Test
  void optionsThatDoNotFitAreRefusedBeforeTraining() {
    Dataset data = levels(20, 2, 1, 1);

    assertThatThrownBy(
            () -> Toys.trainer("auto").option("threshold", 0.5).option("sensitivity", 0.9))
        .hasMessageContaining("only one");
    assertThatThrownBy(
            () -> Toys.trainer("auto").option("positive-class", "sick").build().train(data))
        .hasMessageContaining("sick");
    assertThatThrownBy(
            () ->
                Toys.trainer("auto")
                    .option("sensitivity", 0.9)
                    .build()
                    .fit(data.withTargets(new Random(1).doubles(20).toArray())))
        .hasMessageContaining("for classes");
  }
}
