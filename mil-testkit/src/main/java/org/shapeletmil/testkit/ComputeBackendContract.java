package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** What every {@link ComputeBackend} must do. Extend it in a JUnit 5 test. */
public abstract class ComputeBackendContract {
  private static final List<Measure> MEASURES =
      List.of(Measure.SQUARED_EUCLIDEAN, Measure.MANHATTAN, Measure.NEGATIVE_DOT);

  /** Instances, coordinates and patterns, on both sides of the usual vector widths. */
  private static final int[][] SHAPES = {
    {1, 1, 1},
    {3, 7, 2},
    {15, 11, 5},
    {16, 2, 16},
    {17, 11, 17},
    {33, 70, 33},
    {270, 5, 3},
    {5, 6, 130}
  };

  private final RandomInstances random = new RandomInstances(1);

  /** Creates the contract. */
  protected ComputeBackendContract() {}

  /** Returns the back end under test. */
  protected abstract ComputeBackend backend();

  @Test
  void measuresRows() {
    for (int[] shape : SHAPES) {
      check(Instances.of(dense(shape[0], shape[1])), dense(shape[2], shape[1]));
    }
  }

  @Test
  void measuresShiftedScaledAndDilatedWindows() {
    for (int[] shape : SHAPES) {
      check(random.windows(shape[0], shape[1], 1), dense(shape[2], shape[1]));
      check(random.windows(shape[0], shape[1], 3), dense(shape[2], shape[1]));
    }
  }

  @Test
  void measuresSparseInstances() {
    for (int[] shape : SHAPES) {
      Instances bag = Instances.of(sparse(shape[0], shape[1], 0.3));
      check(bag, sparse(shape[2], shape[1], 0.2));
      check(bag, dense(shape[2], shape[1]));
    }
    check(Instances.of(sparse(5, 3000, 0.02)), sparse(9, 3000, 0.02));
  }

  @Test
  void measuresDenseInstancesAgainstSparsePatterns() {
    check(random.windows(20, 100, 2), sparse(7, 100, 0.01));
    check(Instances.of(dense(5, 9)), sparse(7, 9, 0.5));
  }

  @Test
  void anInstanceIsAtNoNegativeDistanceFromItself() {
    List<Instance> instances = dense(20, 37);
    for (Measure measure : List.of(Measure.SQUARED_EUCLIDEAN, Measure.MANHATTAN)) {
      for (float distance :
          backend().scanner(measure, instances).nearest(Instances.of(instances))) {
        assertThat(distance).isBetween(0f, 1e-4f);
      }
    }
  }

  @Test
  void givesTheSameBitsOnEveryThread() {
    PatternScanner scanner = backend().scanner(Measure.SQUARED_EUCLIDEAN, dense(9, 11));
    Instances bag = random.windows(50, 11, 2);
    List<float[]> results =
        IntStream.range(0, 32).parallel().mapToObj(run -> scanner.nearest(bag)).toList();
    float[] expected = scanner.nearest(bag);
    assertThat(results).allSatisfy(result -> assertThat(result).isEqualTo(expected));
  }

  @Test
  void exponentiatesToSinglePrecision() {
    float[] values = new float[1001];
    for (int i = 0; i < values.length; i++) {
      values[i] = (i - 100) / 4f;
    }
    values[1] = Float.MAX_VALUE;
    float[] results = values.clone();
    backend().exp(results, -0.5f);
    for (int i = 0; i < values.length; i++) {
      double expected = Math.exp(-0.5 * values[i]);
      assertThat((double) results[i]).isCloseTo(expected, within(1e-6 * expected + 1e-37));
    }
    assertThat(results[100]).as("exp(0)").isEqualTo(1f);
  }

  private void check(Instances bag, List<Instance> patterns) {
    int count = patterns.size();
    for (Measure measure : MEASURES) {
      PatternScanner scanner = backend().scanner(measure, patterns);
      float[] block = scanner.distances(bag, 0, bag.size());
      float[] expected = new float[bag.size() * count];
      float[] nearest = Arrays.copyOf(block, count);
      float[] farthest = nearest.clone();
      for (int k = 0; k < expected.length; k++) {
        expected[k] = distance(measure, bag.get(k / count), patterns.get(k % count));
        nearest[k % count] = Math.min(nearest[k % count], block[k]);
        farthest[k % count] = Math.max(farthest[k % count], block[k]);
      }
      String what = measure + ", " + bag.size() + " instances, " + count + " patterns";
      assertThat(block).as(what).containsExactly(expected, within(2e-4f));
      assertThat(scanner.nearest(bag)).as(what).containsExactly(nearest);
      assertThat(scanner.extremes(bag).nearest()).as(what).containsExactly(nearest);
      assertThat(scanner.extremes(bag).farthest()).as(what).containsExactly(farthest);
      int from = bag.size() / 2;
      assertThat(scanner.distances(bag, from, bag.size()))
          .as(what)
          .containsExactly(Arrays.copyOfRange(block, from * count, block.length));
      assertThat(backend().scanner(measure, patterns.subList(count - 1, count)).nearest(bag))
          .as(what + ", the last alone")
          .containsExactly(new float[] {nearest[count - 1]});
    }
  }

  private static float distance(Measure measure, Instance instance, Instance pattern) {
    double[] x = instance.toArray();
    double[] z = pattern.toArray();
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      double gap = Math.abs(x[j] - z[j]);
      sum +=
          measure == Measure.NEGATIVE_DOT
              ? -x[j] * z[j]
              : measure == Measure.MANHATTAN ? gap : gap * gap;
    }
    return (float) sum;
  }

  private List<Instance> dense(int count, int dimension) {
    return RandomInstances.several(count, () -> random.dense(dimension));
  }

  private List<Instance> sparse(int count, int dimension, double fill) {
    return RandomInstances.several(count, () -> random.sparse(dimension, fill));
  }
}
