package org.shapeletmil.kernels.internal.compute;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** The small problems on which SIMD loops warm up. Their odd sizes take every branch of a loop. */
final class Rehearsals {
  private static final int DIMENSION = 19;
  private static final int PATTERNS = 37;

  private Rehearsals() {}

  static Warmup.Rehearsal windows() {
    int size = 301;
    Instances bag =
        new DenseInstances(
            values(size + DIMENSION),
            size,
            DIMENSION,
            1,
            1,
            values(size),
            values(size),
            values(size));
    List<Instance> patterns = patterns(7);
    return onBoth(
        backend -> {
          PatternScanner scanner = backend.scanner(Measure.SQUARED_EUCLIDEAN, patterns);
          return () -> {
            scanner.nearest(bag);
            scanner.contest(bag);
          };
        });
  }

  static Warmup.Rehearsal rows(Measure measure) {
    return blocks(measure, DenseInstances.ofRows(values(15 * DIMENSION), DIMENSION));
  }

  static Warmup.Rehearsal sparseRows() {
    int[] indices = {0, 2, 3, 5, 7, 8, 11, 13, 14, 17};
    Instance row = new Instance.Sparse(DIMENSION, indices, values(indices.length));
    return blocks(Measure.SQUARED_EUCLIDEAN, Instances.of(Collections.nCopies(15, row)));
  }

  static Warmup.Rehearsal exponentials() {
    float[] values = values(513);
    return onBoth(backend -> () -> backend.exp(values, -1));
  }

  private static Warmup.Rehearsal blocks(Measure measure, Instances bag) {
    List<Instance> patterns = patterns(PATTERNS);
    return onBoth(
        backend -> {
          PatternScanner scanner = backend.scanner(measure, patterns);
          return () -> {
            scanner.extremes(bag);
            scanner.distances(bag, 0, bag.size());
          };
        });
  }

  private static Warmup.Rehearsal onBoth(Function<ComputeBackend, Runnable> problem) {
    return new Warmup.Rehearsal(
        problem.apply(new ScalarBackend()), problem.apply(SimdProvider.eager()));
  }

  private static List<Instance> patterns(int count) {
    return Collections.nCopies(count, new Instance.Dense(values(DIMENSION)));
  }

  private static float[] values(int length) {
    float[] values = new float[length];
    for (int j = 0; j < length; j++) {
      values[j] = j * 7 % 11 - 5;
    }
    return values;
  }
}
