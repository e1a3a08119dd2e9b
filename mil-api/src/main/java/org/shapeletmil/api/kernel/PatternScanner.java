package org.shapeletmil.api.kernel;

import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;

/**
 * Measures distances from instances to a fixed list of patterns. It is thread-safe. Euclidean and
 * Manhattan distances are never negative.
 */
public interface PatternScanner {
  /** Returns a scanner for the distance behind a kernel, through the back end where it can help. */
  static PatternScanner of(Kernel<?> kernel, List<Instance> patterns, ComputeBackend compute) {
    Measure measure = kernel.profile(patterns.get(0).dimension()).measure();
    return measure == Measure.CUSTOM
        ? CustomScanner.of(kernel, patterns)
        : compute.scanner(measure, patterns);
  }

  /**
   * Returns the distances of the instances {@code from} up to {@code to}. That of instance i and
   * pattern p is at {@code (i - from) * patterns + p}.
   */
  float[] distances(Instances bag, int from, int to);

  /**
   * Returns each pattern's smallest distance to the bag, exactly as {@link #distances} gives it.
   */
  default float[] nearest(Instances bag) {
    return extremes(bag).nearest();
  }

  /** Returns each pattern's smallest and largest distance to the bag. */
  default Extremes extremes(Instances bag) {
    int instancesPerBlock = 256;
    float[] nearest = distances(bag, 0, 1);
    float[] farthest = nearest.clone();
    for (int from = 1; from < bag.size(); from += instancesPerBlock) {
      float[] block = distances(bag, from, Math.min(bag.size(), from + instancesPerBlock));
      for (int row = 0; row < block.length; row += nearest.length) {
        for (int p = 0; p < nearest.length; p++) {
          nearest[p] = Math.min(nearest[p], block[row + p]);
          farthest[p] = Math.max(farthest[p], block[row + p]);
        }
      }
    }
    return new Extremes(nearest, farthest);
  }

  /**
   * The range of each pattern's distances to one bag.
   *
   * @param nearest the smallest, by pattern
   * @param farthest the largest, by pattern
   */
  record Extremes(float[] nearest, float[] farthest) {}
}
