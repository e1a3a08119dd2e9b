package org.shapeletmil.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

class EvaluationTest {
  private static final Classes CLASSES = Classes.of(List.of("no", "yes"));

  private static Evaluation evaluate(List<String> truth, double... scores) {
    List<Prediction> predictions =
        Arrays.stream(scores)
            .mapToObj(
                score ->
                    new Prediction(
                        score > 0 ? "yes" : "no",
                        CLASSES,
                        ImmutableDoubleArray.of(-score, score),
                        ImmutableDoubleArray.of(0.5, 0.5)))
            .toList();
    return Evaluation.of(
        predictions, Dataset.of(Collections.nCopies(truth.size(), Series.of(0)), truth));
  }

  @Test
  void figuresMatchACountByHand() {
    Evaluation evaluation = evaluate(List.of("no", "no", "no", "yes", "yes"), -2, -1, 3, -1, 4);
    assertThat(evaluation.accuracy()).isEqualTo(0.6);
    assertThat(evaluation.balancedAccuracy()).isCloseTo((2 / 3.0 + 0.5) / 2, within(1e-12));
    assertThat(evaluation.auc()).hasValue(4.5 / 6);
    assertThat(evaluation.confusion().get(1).get(0)).isEqualTo(1);
  }

  @Test
  void precisionRecallAndAveragePrecisionMatchACountByHand() {
    Evaluation evaluation = evaluate(List.of("no", "no", "no", "yes", "yes"), -2, -1, 3, -1, 4);

    assertThat(evaluation.precision("no")).hasValue(2 / 3.0);
    assertThat(evaluation.recall("yes")).hasValue(0.5);
    assertThat(evaluation.majorityShare()).isEqualTo(0.6);
    // The first positive stands alone at the top; the second ties for third place of five.
    assertThat(evaluation.averagePrecision()).hasValue((1 + 2 / 4.0) / 2);
    assertThat(evaluation.logLoss()).isCloseTo(Math.log(2), within(1e-12));
  }

  @Test
  void figuresOfAnAbsentClassAreAbsentAndAnUnknownLabelLeavesTheLossFinite() {
    Evaluation oneClass = evaluate(List.of("no", "no"), -1, -2);

    assertThat(oneClass.precision("yes")).isEmpty();
    assertThat(oneClass.recall("yes")).isEmpty();
    assertThat(oneClass.averagePrecision()).isEmpty();
    assertThat(evaluate(List.of("yes", "maybe"), 1, 1).logLoss())
        .isCloseTo((Math.log(2) + Math.log(1e15)) / 2, within(1e-9));
  }

  @Test
  void theIntervalIsWilsonsAndCopiesWithinAGroupDoNotNarrowIt() {
    Evaluation ten = evaluate(Collections.nCopies(10, "yes"), 1, 1, 1, 1, 1, 1, 1, 1, -1, -1);
    Dataset grouped =
        Dataset.of(Collections.nCopies(10, Series.of(0)), Collections.nCopies(10, "yes"))
            .withGroups(List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j"));
    Evaluation repeated =
        Evaluation.pooled(Collections.nCopies(7, Evaluation.of(ten.predictions(), grouped)));

    assertThat(repeated.count()).isEqualTo(70);
    for (Evaluation evaluation : List.of(ten, repeated)) {
      assertThat(evaluation.accuracyInterval().low()).isCloseTo(0.4902, within(1e-4));
      assertThat(evaluation.accuracyInterval().high()).isCloseTo(0.9433, within(1e-4));
    }
    assertThat(Evaluation.pooled(Collections.nCopies(7, ten)).accuracyInterval().low())
        .isGreaterThan(0.68);
  }

  @Test
  void anUnknownLabelIsAnErrorOfTheModelButAllUnknownIsOneOfTheInput() {
    assertThat(evaluate(List.of("yes", "maybe"), 1, 1).accuracy()).isEqualTo(0.5);
    assertThatThrownBy(() -> evaluate(List.of("1", "2"), 1, 1)).isInstanceOf(InputException.class);
  }

  @Test
  void calibrationRecoversTheSlopeThatDrewTheLabels() {
    Random random = new Random(1);
    double[][] scores =
        random
            .doubles(5000, -2, 2)
            .mapToObj(score -> new double[] {-score, score})
            .toArray(double[][]::new);
    int[] truth =
        Arrays.stream(scores)
            .mapToInt(row -> random.nextDouble() < 1 / (1 + Math.exp(-3 * row[1])) ? 1 : 0)
            .toArray();
    assertThat(Calibration.fit(scores, truth).slope()).isCloseTo(1.5, within(0.1));
  }
}
