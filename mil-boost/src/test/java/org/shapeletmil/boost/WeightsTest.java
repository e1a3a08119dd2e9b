package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** Sample weights count in selection, the fit, the estimate, the probabilities and the figures. */
class WeightsTest {
  private static final Dataset CLEAN = Synthetic.bags(60, 3, 1);
  private static final Dataset TEST = Synthetic.bags(100, 3, 2);

  /** Returns the clean rows, each followed by so many mislabelled ones of some weight. */
  private static Dataset withMislabelled(int each, double weight) {
    Dataset others = Synthetic.bags(each * CLEAN.size(), 3, 3);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < CLEAN.size(); row++) {
      data.add(CLEAN.id(row), CLEAN.sample(row), CLEAN.label(row), 1);
      for (int k = row * each; k < (row + 1) * each; k++) {
        data.add("x" + k, others.sample(k), others.classes().label(1 - others.classOf(k)), weight);
      }
    }
    return data.build();
  }

  @BothPresets
  void rowsOfWeightZeroAreLeftOut(String preset) {
    Trainer trainer = Toys.trainer(preset).build();

    assertThat(Models.toBytes(trainer.train(withMislabelled(1, 0))))
        .isEqualTo(Models.toBytes(trainer.train(CLEAN)));
  }

  @ParameterizedTest
  // The preset paper draws its candidates from all rows alike.
  @CsvSource({"auto, 1, 0.05", "auto, 30, 0.05", "paper, 1, 0.2"})
  void rowsOfNextToNoWeightMatterNextToNothing(String preset, int each, double slack) {
    Trainer trainer = Toys.trainer(preset).build();
    Evaluation clean = Evaluation.of(trainer.train(CLEAN), TEST);

    Model model = trainer.train(withMislabelled(each, 1e-6));

    assertThat(Evaluation.of(model, TEST).logLoss()).isLessThan(clean.logLoss() + slack);
    assertThat(model.provenance().warnings()).isEmpty();
    model
        .provenance()
        .heldOut()
        .ifPresent(
            heldOut -> assertThat(heldOut.accuracy()).isCloseTo(clean.accuracy(), within(0.1)));
  }

  @Test
  void theHeldOutAccuracyIsWeighted() {
    // A fifth of the weight is mislabelled, on half of the rows.
    Model model = Toys.trainer("auto").build().train(withMislabelled(1, 0.25));

    assertThat(model.provenance().heldOut().orElseThrow().accuracy()).isBetween(0.65, 0.85);
  }

  @Test
  void aWeightCountsInFiguresAsThatManyCopies() {
    Model model = Toys.trainer("auto").build().train(CLEAN);
    Dataset noisy = withMislabelled(1, 1);
    Dataset.Builder weighted = Dataset.builder();
    Dataset.Builder copied = Dataset.builder();
    for (int row = 0; row < noisy.size(); row++) {
      weighted.add("" + row, noisy.sample(row), noisy.label(row), row % 5);
      for (int copy = 0; copy < row % 5; copy++) {
        copied.add(noisy.sample(row), noisy.label(row));
      }
    }
    String label = noisy.label(0);
    Function<Evaluation, double[]> figures =
        one ->
            new double[] {
              one.accuracy(),
              one.balancedAccuracy(),
              one.majorityShare(),
              one.logLoss(),
              one.auc().orElseThrow(),
              one.averagePrecision().orElseThrow(),
              one.precision(label).orElseThrow(),
              one.recall(label).orElseThrow()
            };

    assertThat(figures.apply(Evaluation.of(model, weighted.build())))
        .containsExactly(figures.apply(Evaluation.of(model, copied.build())), within(1e-12));
  }

  @Test
  void crossValidationLeavesOutRowsOfWeightZero() {
    CrossValidation validation = new CrossValidation(3, 1, 0);
    Trainer trainer = Toys.trainer("auto").build();

    assertThat(validation.run(trainer, withMislabelled(1, 0)).pooled().predictions())
        .isEqualTo(validation.run(trainer, CLEAN).pooled().predictions());
  }

  @Test
  void weightsThatCannotBeUsedAreRefused() {
    assertThatThrownBy(() -> Dataset.builder().add("s", CLEAN.sample(0), "a", -1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("sample s: the weight must be 0 or more");
    Dataset none = withMislabelled(1, 0).subset(1, 3, 5);
    assertThatThrownBy(() -> Toys.trainer("auto").build().train(none))
        .isInstanceOf(InputException.class)
        .hasMessage("all 3 samples have the weight 0, and zero weight leaves a sample out");
  }
}
