package org.shapeletmil.bench.internal.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private long nanos;
  private long compilerMillis;
  private final WarmUp warmUp = new WarmUp(() -> nanos, () -> compilerMillis);

  @Test
  void endsAfterTheFirstWholeWindowInWhichTheCompilerIsQuiet() {
    Runnable work =
        () -> {
          nanos += 100_000_000;
          compilerMillis += nanos <= 700_000_000 ? 80 : 0;
        };

    assertThat(warmUp.run(work, Duration.ofSeconds(20))).isEqualTo(new WarmUp.Outcome(15, true));
  }

  @Test
  void givesUpAtTheLimit() {
    Runnable work =
        () -> {
          nanos += 1_000_000_000;
          compilerMillis += 500;
        };

    assertThat(warmUp.run(work, Duration.ofSeconds(3))).isEqualTo(new WarmUp.Outcome(3, false));
    assertThat(warmUp.run(work, Duration.ZERO)).isEqualTo(new WarmUp.Outcome(1, false));
  }
}
