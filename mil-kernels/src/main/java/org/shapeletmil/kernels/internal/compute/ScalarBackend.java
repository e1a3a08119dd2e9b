package org.shapeletmil.kernels.internal.compute;

import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** Plain loops, for any JVM. */
final class ScalarBackend implements ComputeBackend {
  @Override
  public PatternScanner scanner(Measure measure, List<Instance> patterns) {
    return new LayoutScanner(new PatternSet(measure, patterns), ScalarScan::new, SparseScan::new);
  }

  @Override
  public void exp(float[] values, float factor) {
    Exponential.apply(values, 0, factor);
  }
}
