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
    return BlockSearch.extremes(this, bag);
  }

  /** Returns, for each pattern, the first of the instances that are nearest to it. */
  default Matches matches(Instances bag) {
    return BlockSearch.matches(this, bag);
  }

  /**
   * Lets the patterns compete for each instance, by the distances that {@link #distances} gives.
   */
  default Contest contest(Instances bag) {
    return BlockSearch.contest(this, bag);
  }

  /**
   * How the patterns shared out one bag.
   *
   * @param nearest the smallest distance, by pattern
   * @param wins by pattern, the number of instances to which no other pattern is nearer
   */
  record Contest(float[] nearest, int[] wins) {}

  /**
   * The range of each pattern's distances to one bag.
   *
   * @param nearest the smallest, by pattern
   * @param farthest the largest, by pattern
   */
  record Extremes(float[] nearest, float[] farthest) {}

  /**
   * Each pattern's best match in one bag.
   *
   * @param instances its index, by pattern
   * @param distances its distance, by pattern
   */
  record Matches(int[] instances, float[] distances) {}
}
