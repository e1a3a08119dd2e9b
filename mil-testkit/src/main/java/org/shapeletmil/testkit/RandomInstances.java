package org.shapeletmil.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;

/** Seeded inputs for the contracts. */
final class RandomInstances {
  private final SplittableRandom random;

  RandomInstances(long seed) {
    random = new SplittableRandom(seed);
  }

  Instance.Dense dense(int dimension) {
    return new Instance.Dense(floats(dimension, -1, 1));
  }

  /** Returns a vector that lists each coordinate with the given probability. */
  Instance.Sparse sparse(int dimension, double fill) {
    int[] indices = IntStream.range(0, dimension).filter(j -> random.nextDouble() < fill).toArray();
    return new Instance.Sparse(dimension, indices, floats(indices.length, -1, 1));
  }

  Instance.Text text(int length) {
    int[] alphabet = "acé\uD835\uDD38".codePoints().toArray();
    int[] letters = random.ints(length, 0, alphabet.length).map(k -> alphabet[k]).toArray();
    return new Instance.Text(new String(letters, 0, length));
  }

  /** Returns sliding windows, each with a shift and a scale of its own. */
  DenseInstances windows(int size, int dimension, int step) {
    float[] norms = new float[size];
    DenseInstances windows =
        new DenseInstances(
            floats(size + (dimension - 1) * step, -1, 1),
            size,
            dimension,
            1,
            step,
            floats(size, -0.5, 0.5),
            floats(size, 0.5, 2),
            norms);
    for (int i = 0; i < size; i++) {
      norms[i] = (float) Arrays.stream(windows.get(i).toArray()).map(v -> v * v).sum();
    }
    return windows;
  }

  Sample sample(DataKind kind, int size) {
    return switch (kind) {
      case SERIES -> Series.of(dense(size).toArray());
      case STRINGS -> new Sequence(text(size).text());
      case BAGS ->
          Bag.of(Stream.generate(() -> dense(4).toArray()).limit(size).toArray(double[][]::new));
    };
  }

  static List<Instance> several(int count, Supplier<Instance> source) {
    return Stream.generate(source).limit(count).toList();
  }

  private float[] floats(int length, double low, double high) {
    float[] values = new float[length];
    for (int j = 0; j < length; j++) {
      values[j] = (float) random.nextDouble(low, high);
    }
    return values;
  }
}
