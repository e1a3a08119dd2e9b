package org.shapeletmil.api.kernel;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;

/** Scans with a kernel's own distance. */
final class CustomScanner<T> implements PatternScanner {
  private final Kernel<T> kernel;
  private final int patterns;
  private final Function<T, float[]> distancesTo;

  private CustomScanner(Kernel<T> kernel, List<Instance> patterns) {
    this.kernel = kernel;
    this.patterns = patterns.size();
    this.distancesTo = kernel.distancesTo(patterns.stream().map(kernel::input).toList());
  }

  static <T> PatternScanner of(Kernel<T> kernel, List<Instance> patterns) {
    return new CustomScanner<>(kernel, patterns);
  }

  @Override
  public float[] distances(Instances bag, int from, int to) {
    float[] block = new float[(to - from) * patterns];
    for (int i = from; i < to; i++) {
      float[] row = distancesTo.apply(kernel.input(bag.get(i)));
      System.arraycopy(row, 0, block, (i - from) * patterns, patterns);
    }
    for (float distance : block) {
      if (!Float.isFinite(distance)) {
        throw new InputException(
            "the kernel "
                + kernel.getClass().getName()
                + " gave "
                + distance
                + "; scale the data or change its options");
      }
    }
    return block;
  }
}
