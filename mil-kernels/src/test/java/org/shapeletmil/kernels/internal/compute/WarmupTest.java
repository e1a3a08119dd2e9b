package org.shapeletmil.kernels.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Runs on one thread, and on a clock that only the loops advance. */
class WarmupTest {
  private static final long PLAIN_NANOS = 1_000;
  private static final long COLD_NANOS = Warmup.GIVE_UP_NANOS / 10;

  private long now;
  private int rehearsals;

  @Test
  void aSmallJobNeverTouchesTheSimdLoop() {
    Warmup warmup = compiledAfter(0);
    work(warmup, Warmup.PATIENCE_NANOS);
    assertThat(rehearsals).isZero();
    assertThat(warmup.isDone()).isFalse();
  }

  @Test
  void rehearsesUntilTheSimdLoopIsFaster() {
    Warmup warmup = compiledAfter(4);
    work(warmup, Warmup.PATIENCE_NANOS);
    work(warmup, 1);
    assertThat(rehearsals).isEqualTo(5);
    assertThat(warmup.isDone()).isTrue();
  }

  @Test
  void givesUpForGoodOnALoopThatIsNeverCompiled() {
    Warmup warmup = compiledAfter(Integer.MAX_VALUE);
    work(warmup, 2 * Warmup.PATIENCE_NANOS);
    work(warmup, 2 * Warmup.PATIENCE_NANOS);
    assertThat(rehearsals).isEqualTo(10);
    assertThat(warmup.isDone()).isFalse();
  }

  private Warmup compiledAfter(int runs) {
    return new Warmup(
        () ->
            new Warmup.Rehearsal(
                () -> now += PLAIN_NANOS,
                () -> now += rehearsals++ < runs ? COLD_NANOS : PLAIN_NANOS / 2),
        () -> now,
        Runnable::run);
  }

  private void work(Warmup warmup, long nanos) {
    warmup.meanwhile(() -> now += nanos);
  }
}
