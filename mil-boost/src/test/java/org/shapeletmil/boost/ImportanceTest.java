package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.ViewDefinition;

/** Models of one or two known shapelets, whose importance can be worked out by hand. */
class ImportanceTest {
  private static final String AS_GIVEN = "vectors:scaling=none";
  private static final double BASELINE = 0.25;
  private static final Offset<Double> ROUNDING = within(1e-6);

  private static Instance point(float... values) {
    return new Instance.Dense(values);
  }

  private static Bag bag(double... values) {
    return Bag.of(Arrays.stream(values).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
  }

  /** Scores the class "b" as twice the response's excess over the baseline. */
  private static Model model(Sample like, String view, Pooling pooling, Instance... patterns) {
    Plugins plugins = Plugins.load();
    Dataset data = Dataset.of(List.of(like, like), List.of("a", "b"));
    double[] leading = new double[patterns.length];
    leading[0] = 1;
    Shapelet shapelet =
        new Shapelet(
            ViewDefinition.fit(Spec.parse(view), data, plugins),
            Spec.parse("gaussian:gamma=1"),
            List.of(patterns),
            ImmutableDoubleArray.copyOf(leading),
            pooling);
    return new Model(
        data.schema(),
        data.classes(),
        new ShapeletBank(
            List.of(shapelet), plugins, plugins.computeBackends().create(Spec.of("auto"))),
        WeightedSum.of(new double[] {0}, new double[][] {{2}}, new double[] {BASELINE}),
        new Calibration(1),
        new Provenance(Map.of(), List.of(1, 1), 1, 0, StopReason.CONVERGED, List.of(), List.of()));
  }

  private static double[] importance(Model model, Sample sample, int channel) {
    Explanation why = model.explain(sample, "b");
    assertThat(why.score()).isEqualTo(model.predict(sample).score("b"));
    return why.importance().get(channel).toArray();
  }

  @Test
  void equallyGoodMatchesShareTheContribution() {
    Bag bag = bag(0, 9, 0, 9);
    assertThat(importance(model(bag(0), AS_GIVEN, Pooling.MAX, point(0)), bag, 0))
        .containsExactly(new double[] {0.75, 0, 0.75, 0}, ROUNDING);
  }

  @Test
  void anAbsentPatternBlamesNoInstanceMoreThanAnother() {
    Bag bag = bag(5, 9, 20, 9);
    assertThat(importance(model(bag(0), AS_GIVEN, Pooling.MAX, point(0)), bag, 0))
        .containsExactly(new double[] {-0.125, -0.125, -0.125, -0.125}, ROUNDING);
  }

  @Test
  void aMeanCreditsEachInstanceWithItsOwnPartInEveryBlock() {
    double[] values = new Random(1).doubles(700, -2, 2).toArray();
    Bag bag = bag(values);
    assertThat(importance(model(bag(0), AS_GIVEN, Pooling.MEAN, point(0)), bag, 0))
        .containsExactly(
            Arrays.stream(values).map(v -> 2 * (Math.exp(-v * v) - BASELINE) / 700).toArray(),
            within(1e-8));
  }

  @Test
  void winsGoToTheInstancesThatWereWon() {
    Bag bag = bag(9, 8, 1, 7);
    double slope = 2 / (4 * (0.5 + BASELINE));
    double lost = -slope * BASELINE * BASELINE;
    assertThat(importance(model(bag(0), AS_GIVEN, Pooling.WINS, point(0), point(9)), bag, 0))
        .containsExactly(new double[] {lost, lost, lost + slope, lost}, ROUNDING);
  }

  @Test
  void aSpikeGetsMoreThanTheRestOfItsWindow() {
    Series series = Series.of(0, 0, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0, 0);
    Model model =
        model(
            series,
            "windows:length=5,normalize=true",
            Pooling.MAX,
            point(-.5f, -.5f, 2, -.5f, -.5f));
    double quiet = 1.5 * (0.75 / 5 + 0.25 * 0.05);
    double spike = 1.5 * (0.75 / 5 + 0.25 * 0.8);
    assertThat(importance(model, series, 0))
        .containsExactly(
            new double[] {0, 0, 0, 0, 0, 0, quiet, quiet, spike, quiet, quiet, 0, 0, 0}, ROUNDING);
  }

  @Test
  void aJointPatternIsPlacedInAllItsChannelsAndNoOther() {
    Series series =
        Series.ofChannels(new double[][] {{0, 0, 1, 0, 0}, {3, 1, 4, 1, 5}, {0, 0, -1, 0, 0}});
    float low = (float) -Math.sqrt(0.5);
    Model model =
        model(
            series,
            "windows:length=3,normalize=true,channel=0+2",
            Pooling.MAX,
            point(low, -2 * low, low, -low, 2 * low, -low));
    assertThat(model.explain(series).contributions().get(0).matches())
        .extracting(Match::channel)
        .containsExactly(0, 2);
    assertThat(model.overlayAll(0, series)).extracting(Match::offset).containsExactly(1, 1);
    assertThat(Arrays.stream(importance(model, series, 2)).sum()).isCloseTo(0.75, within(1e-5));
    assertThat(importance(model, series, 1)).containsOnly(0);
  }

  @Test
  void aMatchOnTheOtherStrandIsCreditedToItsOwnLetters() {
    Sequence dna = new Sequence("ATTGAAAAAC");
    // CAA, one of ACGT at each position.
    Instance pattern = new Instance.Sparse(12, new int[] {1, 4, 8}, new float[] {1, 1, 1});
    assertThat(importance(model(dna, "onehot:length=3,strands=both", Pooling.MAX, pattern), dna, 0))
        .containsExactly(new double[] {0, 0.5, 0.5, 0.5, 0, 0, 0, 0, 0, 0}, ROUNDING);
  }

  @Test
  void anOverlayKeepsItsShapeInsideItsSeries() {
    Series series = Series.of(-1, 1, -1, 1, -1, 1);
    Model model = model(series, "windows:length=3", Pooling.MAX, point(10, 50, 20));
    assertThat(model.overlay(0, series).orElseThrow().values().toArray())
        .containsExactly(new double[] {-1, 1, -0.5}, ROUNDING);
  }
}
