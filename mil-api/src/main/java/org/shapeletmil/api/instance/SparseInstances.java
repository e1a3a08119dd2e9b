package org.shapeletmil.api.instance;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;

/**
 * Sparse vectors in compressed rows.
 *
 * @param dimension the coordinates of each instance
 * @param starts instance i owns the entries from {@code starts[i]} up to {@code starts[i + 1]}
 * @param indices each entry's coordinate, rising within an instance
 * @param values each entry's value
 */
public record SparseInstances(int dimension, int[] starts, int[] indices, float[] values)
    implements Instances {
  /** Checks that every entry lies inside the arrays. */
  public SparseInstances {
    checkArgument(starts.length > 1, "no instances");
    checkArgument(
        starts[starts.length - 1] <= Math.min(indices.length, values.length), "too few entries");
  }

  static SparseInstances of(List<Instance.Sparse> rows) {
    int[] starts = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      starts[i + 1] = starts[i] + rows.get(i).indices().length;
    }
    int[] indices = new int[starts[rows.size()]];
    float[] values = new float[indices.length];
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(rows.get(i).indices(), 0, indices, starts[i], starts[i + 1] - starts[i]);
      System.arraycopy(rows.get(i).values(), 0, values, starts[i], starts[i + 1] - starts[i]);
    }
    return new SparseInstances(rows.get(0).dimension(), starts, indices, values);
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  @Override
  public Instance.Sparse get(int index) {
    return new Instance.Sparse(
        dimension,
        Arrays.copyOfRange(indices, starts[index], starts[index + 1]),
        Arrays.copyOfRange(values, starts[index], starts[index + 1]));
  }
}
