package org.shapeletmil.reduction.internal;

import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.Reducer;

/**
 * How unlike some instances are, by the kernel alone: D(x, z) - (D(x, x) + D(z, z)) / 2 for the
 * distance D behind the kernel. That is D itself for a true distance, and half the squared distance
 * in feature space where D is minus the kernel.
 */
final class KernelGaps {
  private final Instances instances;
  private final PatternScanner scanner;
  private final float[] halfOwn;

  KernelGaps(List<Instance> sample, Reducer.Task task) {
    instances = Instances.of(sample);
    scanner = PatternScanner.of(task.kernel(), sample, task.compute());
    halfOwn = new float[sample.size()];
    Measure measure = task.kernel().profile(sample.get(0).dimension()).measure();
    if (measure == Measure.NEGATIVE_DOT || measure == Measure.CUSTOM) {
      for (int i = 0; i < halfOwn.length; i++) {
        List<Instance> alone = sample.subList(i, i + 1);
        PatternScanner own = PatternScanner.of(task.kernel(), alone, task.compute());
        halfOwn[i] = own.distances(instances, i, i + 1)[0] / 2;
      }
    }
  }

  /** Returns the gap from one instance to each; none is negative. */
  float[] from(int instance) {
    float[] gaps = scanner.distances(instances, instance, instance + 1);
    for (int j = 0; j < gaps.length; j++) {
      gaps[j] = Math.max(0, gaps[j] - halfOwn[instance] - halfOwn[j]);
    }
    gaps[instance] = 0;
    return gaps;
  }

  /** Lowers each instance's gap to its nearest chosen one, given the gaps from a new choice. */
  static void lower(float[] nearest, float[] gaps) {
    for (int j = 0; j < nearest.length; j++) {
      nearest[j] = Math.min(nearest[j], gaps[j]);
    }
  }
}
