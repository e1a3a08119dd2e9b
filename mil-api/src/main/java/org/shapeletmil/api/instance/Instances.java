package org.shapeletmil.api.instance;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/** The non-empty bag that a view makes of one sample, in a layout that back ends can scan. */
public sealed interface Instances permits DenseInstances, SparseInstances, ListedInstances {
  /** Returns the number of instances. */
  int size();

  /** Returns one instance as a value of its own. */
  Instance get(int index);

  /** Packs instances into the fastest layout that holds them all. */
  static Instances of(List<? extends Instance> instances) {
    checkArgument(!instances.isEmpty(), "no instances");
    int dimension = instances.get(0).dimension();
    if (instances.stream()
        .allMatch(x -> x instanceof Instance.Dense && x.dimension() == dimension)) {
      float[] data = new float[Math.multiplyExact(instances.size(), dimension)];
      for (int i = 0; i < instances.size(); i++) {
        System.arraycopy(
            ((Instance.Dense) instances.get(i)).values(), 0, data, i * dimension, dimension);
      }
      return DenseInstances.ofRows(data, dimension);
    }
    if (instances.stream()
        .allMatch(x -> x instanceof Instance.Sparse && x.dimension() == dimension)) {
      return SparseInstances.of(instances.stream().map(Instance.Sparse.class::cast).toList());
    }
    return new ListedInstances(instances.size(), List.<Instance>copyOf(instances)::get);
  }
}
