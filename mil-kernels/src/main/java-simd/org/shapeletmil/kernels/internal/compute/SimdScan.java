package org.shapeletmil.kernels.internal.compute;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.kernel.PatternScanner;

/** Chooses between the two ways of filling SIMD lanes, and packs the patterns on first use. */
final class SimdScan implements DenseScan {
  private final PatternSet patterns;
  private final Supplier<PatternLanes> patternLanes;
  private final Supplier<WindowLanes> windowLanes;

  SimdScan(PatternSet patterns) {
    this.patterns = patterns;
    patternLanes = Suppliers.memoize(() -> new PatternLanes(patterns));
    windowLanes = Suppliers.memoize(() -> new WindowLanes(patterns));
  }

  @Override
  public float[] distances(DenseInstances bag, int from, int to) {
    return patternLanes.get().distances(bag, from, to);
  }

  @Override
  public float[] nearest(DenseInstances bag) {
    return WindowLanes.suits(patterns, bag)
        ? windowLanes.get().nearest(bag)
        : extremes(bag).nearest();
  }

  @Override
  public PatternScanner.Extremes extremes(DenseInstances bag) {
    return patternLanes.get().extremes(bag);
  }
}
