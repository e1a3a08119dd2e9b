package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.SparseInstances;

/** Dense instances against patterns that are nearly all zero, such as coordinate axes. */
final class GatherScan implements Scan<DenseInstances> {
  private final PatternSet patterns;
  private final SparseInstances listed;

  GatherScan(PatternSet patterns) {
    this.patterns = patterns;
    int stored = Math.toIntExact(patterns.storedCount());
    int[] starts = new int[patterns.count + 1];
    int[] coordinates = new int[stored];
    float[] weights = new float[stored];
    for (int p = 0; p < patterns.count; p++) {
      float[] values = patterns.storedValues(p);
      System.arraycopy(patterns.coordinates(p), 0, coordinates, starts[p], values.length);
      for (int k = 0; k < values.length; k++) {
        weights[starts[p] + k] = patterns.factor * values[k];
      }
      starts[p + 1] = starts[p] + values.length;
    }
    listed = new SparseInstances(patterns.dimension, starts, coordinates, weights);
  }

  @Override
  public float[] distances(DenseInstances bag, int from, int to) {
    float[] block = new float[Math.multiplyExact(to - from, patterns.count)];
    for (int i = from; i < to; i++) {
      fillRow(bag, i, block, (i - from) * patterns.count);
    }
    return block;
  }

  private void fillRow(DenseInstances bag, int instance, float[] block, int row) {
    float[] data = bag.data();
    int first = instance * bag.stride();
    float norm = patterns.normWeight * bag.squaredNorms()[instance];
    for (int p = 0; p < patterns.count; p++) {
      float sum = 0;
      for (int k = listed.starts()[p]; k < listed.starts()[p + 1]; k++) {
        sum = Fma.apply(data[first + listed.indices()[k] * bag.step()], listed.values()[k], sum);
      }
      sum = Fma.apply(bag.shift()[instance], patterns.shiftWeights[p], sum);
      block[row + p] = patterns.finish(Fma.apply(sum, bag.scale()[instance], norm), p);
    }
  }
}
