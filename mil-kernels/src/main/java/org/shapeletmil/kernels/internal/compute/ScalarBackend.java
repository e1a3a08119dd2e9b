package org.shapeletmil.kernels.internal.compute;

import java.util.List;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** Plain loops, for any JVM. */
final class ScalarBackend implements ComputeBackend {
  /** With fewer patterns, the start and end of a vectorised loop cost more than it saves. */
  private static final int MANY_PATTERNS = 64;

  static Scan<DenseInstances> denseScan(PatternSet patterns) {
    return patterns.count >= MANY_PATTERNS && patterns.measure != Measure.MANHATTAN
        ? new ColumnScan(patterns)
        : new ScalarScan(patterns);
  }

  @Override
  public PatternScanner scanner(Measure measure, List<Instance> patterns) {
    return new LayoutScanner(
        new PatternSet(measure, patterns), ScalarBackend::denseScan, SparseScan::new);
  }

  @Override
  public void exp(float[] values, float factor) {
    Exponential.apply(values, 0, factor);
  }
}
