package org.shapeletmil.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.plugin.Spec;

class TrainingOptionsTest {
  private final TrainingOptions defaults = TrainingOptions.defaults();

  @ParameterizedTest
  @CsvSource({
    "nu,0",
    "nu,1.5",
    "nu,NaN",
    "seed,1.5",
    "threads,0",
    "preset,quick",
    "lengths,a",
    "time-limit,-3s",
    "time-limit,0s",
    "time-limit,5f",
    "class-weights,a=0",
    "hypotheses,any"
  })
  void aBadValueNamesItsOption(String key, String value) {
    assertThatThrownBy(() -> defaults.with(key, value))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(key);
  }

  @Test
  void anUnknownKeyListsTheKnownOnes() {
    assertThatThrownBy(() -> defaults.with("mu", 1))
        .hasMessageContainingAll("'mu'", "nu", "max-rounds");
  }

  @ParameterizedTest
  @CsvSource({
    "90,90000",
    "1.5s,1500",
    "250ms,250",
    "2m,120000",
    "1h,3600000",
    "2d,172800000",
    "1.0E-3,1",
    "2000000000ms,2000000000"
  })
  void timesHaveUnits(String text, long millis) {
    assertThat(defaults.with("time-limit", text).timeLimit()).contains(Duration.ofMillis(millis));
  }

  @Test
  void listsOfPluginsKeepTheirOwnCommas() {
    TrainingOptions options = defaults.with("kernel", "gaussian:gamma=2,mean=true; linear");
    assertThat(options.kernels())
        .containsExactly(
            Spec.of("gaussian").with("mean", true).with("gamma", 2), Spec.of("linear"));
    assertThat(TrainingOptions.of(options.asMap())).isEqualTo(options);
  }

  @Test
  void classWeightsAreBalancedOrNamed() {
    Classes classes = Classes.of(List.of("1", "2"));
    double[] totals = {30, 10};
    assertThat(ClassWeights.parse("balanced").resolve(classes, totals))
        .containsExactly(20 / 30.0, 2);
    assertThat(ClassWeights.parse("2.0=5").resolve(classes, totals)).containsExactly(1, 5);
    assertThatThrownBy(() -> ClassWeights.parse("3=1").resolve(classes, totals))
        .hasMessage("unknown class '3'; known: 1, 2");
  }
}
