package org.shapeletmil.boost.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  @Test
  void reservedTimeIsNotLeftAndADeadlineThatItBroughtOnStaysReached() {
    Deadline deadline = new Deadline(Duration.ofDays(3));
    deadline.reserve(Duration.ofDays(1).toNanos());
    assertThat(deadline.left(Duration.ZERO).toHours()).isEqualTo(47);
    assertThat(deadline.isReached()).isFalse();

    deadline.reserve(deadline.limit());
    assertThat(deadline.isReached()).isTrue();
    deadline.reserve(0);
    assertThat(deadline.isReached()).isTrue();
  }
}
