package org.shapeletmil.api.learn;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // Deprecated for users only.
class WorkersTest {
  @Test
  void nestedLoopsKeepTheirOrderAndTheThreadLimit() {
    Workers workers = new Workers(3);
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    List<List<Integer>> results =
        workers.map(
            20,
            i ->
                workers.map(
                    50,
                    j -> {
                      most.accumulateAndGet(running.incrementAndGet(), Math::max);
                      running.decrementAndGet();
                      return 50 * i + j;
                    }));
    assertThat(Iterables.concat(results))
        .containsExactlyElementsOf(IntStream.range(0, 1000).boxed().toList());
    assertThat(most.get()).isBetween(1, 3);
  }

  @Test
  void theFirstFailureIsThrown() {
    assertThatThrownBy(() -> new Workers(4).forEach(100, i -> checkArgument(i < 7, "task %s", i)))
        .hasMessage("task 7");
  }
}
