package org.shapeletmil.examples.stumps;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.boost.LpBoost;

class StumpTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void stumpsLearnADiscThatNoSingleOneCan() {
    double[][] rows = points(200);
    int[] labels = Arrays.stream(rows).mapToInt(StumpTest::label).toArray();
    LpBoost.Result<Stump> sum = Stump.boost(rows, labels, 0.1);

    long right =
        Arrays.stream(points(1000))
            .filter(row -> sum.score(stump -> stump.vote(row)) * label(row) > 0)
            .count();
    assertTrue(right > 880, right + " of 1000 are right");
  }

  private double[][] points(int count) {
    return Stream.generate(() -> random.doubles(2, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private static int label(double[] row) {
    return Math.hypot(row[0], row[1]) < 0.8 ? 1 : -1;
  }
}
