package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.timeseries.Synthetic;

class ExplanationTest {
  private static final double[] MOTIF = {3, -3, 3, 3, -3, -3};

  private static Dataset planted(int count, long seed, IntUnaryOperator offset) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      double[] values = random.doubles(40, -0.5, 0.5).toArray();
      if (i % 2 == 0) {
        System.arraycopy(MOTIF, 0, values, offset.applyAsInt(i), MOTIF.length);
      }
      data.add(Series.of(values), i % 2 == 0 ? "A" : "B");
    }
    return data.build();
  }

  private static int mostImportant(Explanation explanation) {
    double[] importance = explanation.importance().get(0).toArray();
    return Doubles.indexOf(importance, Doubles.max(importance));
  }

  @BothPresets
  void contributionsPlusBiasAreExactlyTheScoreOfEveryClass(String preset) {
    Dataset data = Synthetic.cylinderBellFunnel(18, 48, 1);
    Model model = Toys.trainer(preset).build().train(data);
    for (Sample sample : Synthetic.cylinderBellFunnel(6, 40, 2).samples()) {
      for (String label : model.classes().labels()) {
        Explanation why = model.explain(sample, label);
        double sum = why.bias();
        for (Explanation.Contribution contribution : why.contributions()) {
          sum += contribution.value();
        }
        assertThat(sum).isEqualTo(why.score()).isEqualTo(model.predict(sample).score(label));
        assertThat(why.importance().get(0).stream().sum())
            .isCloseTo(sum - why.bias(), within(1e-9));
      }
    }
  }

  @BothPresets
  void aPlantedMotifIsRankedFirstAtItsPlace(String preset) {
    Model model = Toys.trainer(preset).build().train(planted(30, 1, i -> i));
    Explanation why = model.explain(planted(1, 2, i -> 7).sample(0));
    assertThat(why.label()).isEqualTo("A");
    assertThat(mostImportant(why)).isBetween(7, 12);
    Match first = why.ranked().get(0).match();
    assertThat(first.offset()).isLessThanOrEqualTo(12);
    assertThat(first.offset() + first.span()).isGreaterThan(7);
  }

  @Test
  void aModelOfOneLengthListsTheMotifOnceWithItsRawValues() {
    Dataset data = planted(20, 1, i -> 7);
    Model model =
        Toys.trainer("paper")
            .lengths(6)
            .option("reducer", "none")
            .option("weak-learner", "rough")
            .kernel("gaussian:gamma=1")
            .build()
            .train(data);
    List<Match> supporting =
        model.explain(data.sample(0)).ranked().stream()
            .map(Explanation.Contribution::match)
            .filter(match -> match.offset() == 7)
            .toList();
    assertThat(supporting)
        .containsExactly(new Match(7, 6, 1, 0, ImmutableDoubleArray.copyOf(MOTIF), ""));
    assertThat(model.explain(data.sample(0), "A").ranked().get(0).match())
        .isEqualTo(supporting.get(0));
  }

  @BothPresets
  void aPlantedWitnessIsRankedFirst(String preset) {
    Model model = Toys.trainer(preset).build().train(Synthetic.bags(60, 5, 1));
    Bag negative = (Bag) Synthetic.bags(2, 5, 2).sample(1);
    double[][] instances =
        IntStream.range(0, 5).mapToObj(negative::instance).toArray(double[][]::new);
    Arrays.setAll(instances[3], j -> j % 2 == 0 ? 2 : -2);
    Explanation why = model.explain(Bag.of(instances));
    assertThat(why.label()).isEqualTo("positive");
    assertThat(why.ranked().get(0).match().offset()).isEqualTo(3);
    assertThat(mostImportant(why)).isEqualTo(3);
    assertThat(model.predictInstances(Bag.of(instances)))
        .extracting(Prediction::label)
        .containsExactly("negative", "negative", "negative", "positive", "negative");
  }

  @BothPresets
  void aPlantedSubstringIsRankedFirstAtItsPlace(String preset) {
    Model model =
        Toys.trainer(preset)
            .lengths(8)
            .option("reducer", "none")
            .build()
            .train(Toys.strings(30, "жабавеза", 1));
    Explanation why = model.explain(Toys.strings(1, "жабавеза", 2).sample(0));
    assertThat(why.ranked().get(0).match())
        .extracting(Match::offset, Match::text)
        .containsExactly(7, "жабавеза");
    assertThat(mostImportant(why)).isBetween(7, 14);
  }
}
