package org.shapeletmil.reduction.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;

/** Averages clusters of vectors. The mean of sparse vectors is sparse. */
final class Means {
  private Means() {}

  /** Returns the mean of each cluster that has a member. */
  static List<Instance> of(List<Instance> vectors, int[] cluster, int clusters) {
    List<List<Instance>> members = new ArrayList<>();
    for (int c = 0; c < clusters; c++) {
      members.add(new ArrayList<>());
    }
    for (int i = 0; i < cluster.length; i++) {
      members.get(cluster[i]).add(vectors.get(i));
    }
    double[] sums = new double[vectors.get(0).dimension()];
    List<Instance> means = new ArrayList<>();
    for (List<Instance> group : members) {
      if (!group.isEmpty()) {
        means.add(mean(group, sums));
      }
    }
    return means;
  }

  /** Finds {@code sums} all zero and leaves it so. */
  private static Instance mean(List<Instance> group, double[] sums) {
    BitSet listed = new BitSet();
    boolean sparse = true;
    for (Instance member : group) {
      if (member instanceof Instance.Sparse vector) {
        int[] indices = vector.indices();
        float[] values = vector.values();
        for (int k = 0; k < indices.length; k++) {
          sums[indices[k]] += values[k];
          listed.set(indices[k]);
        }

      } else {
        sparse = false;
        add(((Instance.Dense) member).values(), sums);
      }
    }
    int[] indices = (sparse ? listed.stream() : IntStream.range(0, sums.length)).toArray();
    float[] values = new float[indices.length];
    for (int k = 0; k < indices.length; k++) {
      values[k] = (float) (sums[indices[k]] / group.size());
      sums[indices[k]] = 0;
    }
    return sparse ? new Instance.Sparse(sums.length, indices, values) : new Instance.Dense(values);
  }

  private static void add(float[] values, double[] sums) {
    for (int j = 0; j < values.length; j++) {
      sums[j] += values[j];
    }
  }
}
