package org.shapeletmil.timeseries.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;

class ViewsTest {
  private static View view(String spec, Sample training) {
    Plugins plugins = Plugins.load();
    return ViewDefinition.fit(
            Spec.parse(spec), Dataset.of(List.of(training), List.of("a")), plugins)
        .open(plugins);
  }

  @Test
  void everyKindOfWindowEqualsItsDefinition() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] values = random.doubles(60, 1e3, 1e3 + 5).toArray();
      int stride = 1 + random.nextInt(2);
      WindowShape shape =
          new WindowShape(
              3 + random.nextInt(4),
              stride * (1 + random.nextInt(3)),
              1 + random.nextInt(10),
              random.nextBoolean(),
              random.nextBoolean(),
              stride,
              random.nextInt(2) / 3.0,
              1);
      WindowsView view = new WindowsView(new WindowedChannel(shape, 0, 1e3), true);
      Instances bag = view.instances(Series.of(values));
      int last = view.locate(Series.of(values), bag.size() - 1).offset();
      assertThat(last + shape.span()).isBetween(values.length - stride + 1, values.length);
      for (int i = 0; i < bag.size(); i++) {
        assertThat(bag.get(i).toArray())
            .containsExactly(
                window(values, last - (bag.size() - 1 - i) * stride, shape), within(1e-3));
      }
    }
  }

  private static double[] window(double[] values, int start, WindowShape shape) {
    double[] window = new double[shape.length()];
    for (int j = 0; j < window.length; j++) {
      for (int t = start + j * shape.dilation();
          t < start + j * shape.dilation() + shape.smooth();
          t++) {
        window[j] +=
            (shape.difference() ? values[t + 1] - values[t] : values[t] - 1e3) / shape.smooth();
      }
    }
    Stats stats = Stats.of(window);
    return shape.normalize()
        ? Arrays.stream(window)
            .map(value -> (value - stats.mean()) / stats.populationStandardDeviation())
            .toArray()
        : window;
  }

  static List<double[]> constantWindows() {
    return List.of(
        new double[] {5, 5, 5},
        new double[] {0.1, 0.1, 0.1},
        new double[] {1, 1, Math.nextUp(1.0)},
        new double[] {0.1, 0.1, 0.1, 7, -30});
  }

  @ParameterizedTest
  @MethodSource("constantWindows")
  void aConstantWindowNormalisesToZerosOnEveryPath(double[] values) {
    Instances bag =
        view("windows:length=3,normalize=true", Series.of(values)).instances(Series.of(values));
    assertThat(bag.get(0).toArray()).containsExactly(new double[3], within(0.0));
    for (String backend : List.of("scalar", "simd")) {
      PatternScanner scanner =
          Plugins.load()
              .computeBackends()
              .create(Spec.of(backend))
              .scanner(
                  Measure.SQUARED_EUCLIDEAN, List.of(new Instance.Dense(new float[] {1, 2, -3})));
      assertThat(scanner.distances(bag, 0, 1)).containsExactly(14);
    }
  }

  @Test
  void gapsAreInterpolatedButReportedAsGaps() {
    Series series = Series.of(Double.NaN, 1, Double.NaN, Double.NaN, 4);
    View view = view("windows:length=5", Series.of(0, 0, 0, 0, 0));
    assertThat(view.instances(series).get(0).toArray()).containsExactly(1, 1, 2, 3, 4);
    assertThat(view.locate(series, 0).values().get(2)).isNaN();
  }

  @Test
  void aShortSeriesIsExtendedByItsLastValue() {
    View view = view("windows:length=4", Series.of(0, 0, 0, 0));
    assertThat(view.instances(Series.of(1, 2)).get(0).toArray()).containsExactly(1, 2, 2, 2);
    assertThat(view.locate(Series.of(1, 2), 0).length()).isEqualTo(2);
  }

  @Test
  void aWindowLongerThanAllTrainingSeriesIsRefusedWithBothLengths() {
    assertThatThrownBy(() -> view("windows:length=9", Series.of(1, 2, 3)))
        .hasMessageContainingAll("9", "3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ",normalize=true",
        ",difference=true",
        ",difference=true,normalize=true,dilation=2,smooth=2"
      })
  void aWindowLaidOverItselfIsTheSeries(String options) {
    Series series = Series.of(new Random(2).doubles(30, 50, 60).toArray());
    View view = view("windows:length=6" + options, series);
    Match overlay = view.overlay(series, 7, view.instances(series).get(7)).orElseThrow();
    assertThat(overlay.values().toArray())
        .containsExactly(view.locate(series, 7).values().toArray(), within(1e-4));
  }

  @Test
  void lettersAreCodePointsAndUnseenOnesMatchNothing() {
    Sequence text = new Sequence("aж\uD83D\uDE00b");
    assertThat(view("substrings:length=2", text).instances(text).get(2))
        .isEqualTo(new Instance.Text("\uD83D\uDE00b"));
    View oneHot = view("onehot:length=2", text);
    assertThat(oneHot.overlay(text, 0, oneHot.instances(text).get(1)).orElseThrow().text())
        .isEqualTo("ж\uD83D\uDE00");
    assertThat(oneHot.instances(new Sequence("?b")).get(0).toArray())
        .containsExactly(0, 0, 0, 0, 0, 1, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normalize=true",
        "normalize=true,difference=true",
        "normalize=true,smooth=2,dilation=2",
        "normalize=false"
      })
  void aSentinelLeavesTheOtherWindowsAsTheyAre(String options) {
    double[] values = new Random(3).doubles(80).toArray();
    View view = view("windows:length=6," + options, Series.of(values));
    Instances clean = view.instances(Series.of(values));
    for (double sentinel : new double[] {1e7, -99999, 1e9}) {
      values[3] = sentinel;
      DenseInstances spoilt = (DenseInstances) view.instances(Series.of(values));
      for (int i = 4; i < clean.size(); i++) {
        assertThat(spoilt.get(i).toArray()).containsExactly(clean.get(i).toArray(), within(1e-3));
        assertThat(spoilt.squaredNorms()[i])
            .isCloseTo(((DenseInstances) clean).squaredNorms()[i], within(1e-3f));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"normalize=false", "normalize=true", "normalize=true,difference=true"})
  void aJointWindowLaidOverItselfIsTheSeriesInEachChannel(String options) {
    Random random = new Random(4);
    Series series =
        Series.ofChannels(
            new double[][] {
              random.doubles(30, 5, 6).toArray(),
              new double[30],
              random.doubles(30, -900, 0).toArray()
            });
    View view = view("windows:length=5,channel=0+2," + options, series);
    List<Match> places = view.locateAll(series, 7);
    List<Match> overlays = view.overlayAll(series, 7, view.instances(series).get(7));
    assertThat(places).extracting(Match::channel).containsExactly(0, 2);
    for (int c = 0; c < 2; c++) {
      assertThat(overlays.get(c).values().toArray())
          .containsExactly(places.get(c).values().toArray(), within(1e-3));
    }
  }
}
