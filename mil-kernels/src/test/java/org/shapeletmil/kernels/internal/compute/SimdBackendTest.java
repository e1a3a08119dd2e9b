package org.shapeletmil.kernels.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ComputeBackendContract;

class SimdBackendTest extends ComputeBackendContract {
  private static final List<Measure> MEASURES =
      List.of(Measure.SQUARED_EUCLIDEAN, Measure.MANHATTAN, Measure.NEGATIVE_DOT);

  private final ComputeBackend scalar = new ScalarBackend();
  private final SplittableRandom random = new SplittableRandom(1);

  @BeforeEach
  void requireVectors() {
    assumeTrue(SimdProvider.isUsable(), "this JVM has no accelerated Vector API");
  }

  @Override
  protected ComputeBackend backend() {
    return Plugins.load().computeBackends().create(Spec.of("simd"));
  }

  /** It runs long enough that the loops pass from the interpreter to compiled code. */
  @Test
  void distancesHaveTheBitsOfPlainLoops() {
    ComputeBackend simd = backend();
    for (int trial = 0; trial < 600; trial++) {
      int size = random.nextInt(1, trial % 4 == 0 ? 600 : 90);
      int dimension = random.nextInt(1, 24);
      int step = random.nextInt(1, 4);
      int stride = random.nextBoolean() ? 1 : dimension;
      float[] data = floats(size * stride + dimension * step);
      Instances bag =
          new DenseInstances(
              data, size, dimension, stride, step, floats(size), floats(size), floats(size));
      List<Instance> patterns = patterns(dimension);
      compare(simd, MEASURES.get(trial % 3), patterns, bag);
      Instances plain = DenseInstances.ofRows(floats(size * dimension), dimension);
      compare(simd, MEASURES.get(trial % 3), patterns, plain);
    }
  }

  @Test
  void sparseDistancesHaveTheBitsOfPlainLoops() {
    ComputeBackend simd = backend();
    for (int trial = 0; trial < 150; trial++) {
      List<Instance> rows = Stream.generate(this::sparse).limit(random.nextInt(1, 50)).toList();
      compare(simd, MEASURES.get(trial % 3), patterns(40), Instances.of(rows));
    }
  }

  @Test
  void exponentialsHaveTheBitsOfPlainLoops() {
    float[] expected = floats(100_003);
    expected[0] = Float.POSITIVE_INFINITY;
    expected[1] = Float.NEGATIVE_INFINITY;
    float[] values = expected.clone();
    scalar.exp(expected, -50);
    backend().exp(values, -50);
    assertThat(values).isEqualTo(expected);
  }

  @Test
  void autoGivesTheSameBitsBeforeAndAfterItChangesLoops() {
    ComputeBackend auto = Plugins.load().computeBackends().create(Spec.of("auto"));
    assertThat(auto).isInstanceOf(backend().getClass()).isNotSameAs(backend());
    Instances bag =
        new DenseInstances(floats(3000), 2000, 100, 1, 2, floats(2000), floats(2000), floats(2000));
    for (int trial = 0; trial < 60; trial++) {
      compare(auto, MEASURES.get(trial % 2), patterns(100), bag);
    }
  }

  private void compare(
      ComputeBackend simd, Measure measure, List<Instance> patterns, Instances bag) {
    PatternScanner actual = simd.scanner(measure, patterns);
    PatternScanner expected = scalar.scanner(measure, patterns);
    assertThat(actual.distances(bag, 0, bag.size()))
        .isEqualTo(expected.distances(bag, 0, bag.size()));
    assertThat(actual.nearest(bag)).isEqualTo(expected.nearest(bag));
    assertThat(actual.contest(bag)).usingRecursiveComparison().isEqualTo(expected.contest(bag));
    assertThat(actual.extremes(bag).farthest()).isEqualTo(expected.extremes(bag).farthest());
  }

  private List<Instance> patterns(int dimension) {
    return Stream.<Instance>generate(() -> new Instance.Dense(floats(dimension)))
        .limit(random.nextInt(1, 100))
        .toList();
  }

  private Instance sparse() {
    int[] indices = IntStream.range(0, 40).filter(j -> random.nextInt(4) == 0).toArray();
    return new Instance.Sparse(40, indices, floats(indices.length));
  }

  private float[] floats(int length) {
    float[] values = new float[length];
    for (int j = 0; j < length; j++) {
      values[j] = (float) random.nextGaussian();
    }
    return values;
  }
}
