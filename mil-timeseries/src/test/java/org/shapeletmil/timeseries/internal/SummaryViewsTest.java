package org.shapeletmil.timeseries.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewProvider;

class SummaryViewsTest {
  private static View open(String spec, Series series) {
    Plugins plugins = Plugins.load();
    return ViewDefinition.fit(Spec.parse(spec), Dataset.of(List.of(series), List.of("a")), plugins)
        .open(plugins);
  }

  @Test
  void anIntervalIsSummedUpByFiveNumbersAndLocatedByItsEnds() {
    Series series = Series.of(0, 1, 2, 3, 4, 4, 8, 8, 8);
    View view = open("intervals:parts=2,differences=1", series);
    Instances bag = view.instances(series);
    assertThat(bag.size()).isEqualTo(3);
    assertThat(bag.get(0).toArray()).containsOnly(1);
    // The differences are 0, 4, 0 and 0.
    assertThat(bag.get(2).toArray())
        .containsExactly(new double[] {0, 1 - Math.sqrt(0.75), 1, 2.5, 4}, within(1e-6));
    Match last = view.locate(series, 2);
    assertThat(List.of(last.offset(), last.span())).containsExactly(4, 5);
    assertThat(last.values().toArray()).containsExactly(4, 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 7, 64, 100})
  void thePowersAreThoseOfTheDiscreteFourierTransform(int size) {
    double[] values = new Random(size).doubles(size).toArray();
    double[] powers = Fourier.powers(values);
    assertThat(2 * (powers.length - 1)).isBetween(size, Math.max(4, 2 * size - 1));
    for (int k = 0; k < powers.length; k++) {
      double real = 0;
      double imaginary = 0;
      for (int t = 0; t < size; t++) {
        real += values[t] * Math.cos(Math.PI * k * t / (powers.length - 1));
        imaginary += values[t] * Math.sin(Math.PI * k * t / (powers.length - 1));
      }
      assertThat(powers[k]).isCloseTo(real * real + imaginary * imaginary, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 1024, 3000})
  void aToneShowsInItsPartOfTheBandAtAnyLengthAndLevel(int steps) {
    Series tone =
        Series.of(
            IntStream.range(0, steps)
                .mapToDouble(t -> 1e9 + Math.sin(2 * Math.PI * 0.175 * t))
                .toArray());
    double[] parts =
        open("spectrum:from=0.1,to=0.3,length=4", tone).instances(tone).get(0).toArray();
    assertThat(parts[1]).isGreaterThan(1.5 * Doubles.max(parts[0], parts[2], parts[3]));
  }

  @Test
  void viewsFollowTheSharesOfTheChannels() {
    Dataset data = Dataset.of(List.of(Series.ofChannels(new double[3][100])), List.of("a"));
    var request = new ViewProvider.Request(true, List.of(), false, List.of(0.0, 1.0, 0.0));
    for (ViewProvider provider : List.of(new IntervalsProvider(), new SpectrumProvider())) {
      assertThat(provider.propose(data, request))
          .isNotEmpty()
          .allMatch(view -> "1".equals(view.options().get("channel")));
      assertThat(provider.propose(data, new ViewProvider.Request(false, List.of(), false)))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "intervals:parts=0,parts must",
    "intervals:differences=3,differences must",
    "intervals:channel=1,no channel 1",
    "spectrum:to=0.6,from and to",
    "spectrum:channel=-1,channel must"
  })
  void badOptionsAreRefused(String spec, String cause) {
    assertThatThrownBy(() -> open(spec, Series.of(1, 2, 3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
