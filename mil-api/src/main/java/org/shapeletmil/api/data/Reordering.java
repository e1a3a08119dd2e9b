package org.shapeletmil.api.data;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;

/** Puts the named features or channels of samples into another order. */
final class Reordering {
  private final int[] sourceOf;
  private final int[] targetOf;

  Reordering(List<String> source, List<String> target) {
    Map<String, Integer> positions = new HashMap<>();
    source.forEach(name -> positions.put(name, positions.size()));
    sourceOf = new int[target.size()];
    targetOf = new int[source.size()];
    Arrays.fill(targetOf, -1);
    for (int j = 0; j < sourceOf.length; j++) {
      Integer position = positions.get(target.get(j));
      if (position == null) {
        throw new InputException(
            "the data has no column '" + target.get(j) + "', which the model needs");
      }
      sourceOf[j] = position;
      targetOf[position] = j;
    }
  }

  Sample apply(Sample sample) {
    if (sample instanceof Series series) {
      return Series.ofChannels(
          Arrays.stream(sourceOf).mapToObj(series::channel).toArray(double[][]::new));
    }
    return sample instanceof Bag bag ? (bag.isSparse() ? sparse(bag) : dense(bag)) : sample;
  }

  private Bag dense(Bag bag) {
    double[][] rows = new double[bag.size()][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = bag.values(i);
      rows[i] = Arrays.stream(sourceOf).mapToDouble(j -> row[j]).toArray();
    }
    return Bag.of(rows);
  }

  private Bag sparse(Bag bag) {
    int[][] indices = new int[bag.size()][];
    double[][] values = new double[bag.size()][];
    for (int i = 0; i < indices.length; i++) {
      int[] features = bag.indices(i);
      double[] stored = bag.values(i);
      Map<Integer, Double> sorted = new TreeMap<>();
      for (int j = 0; j < features.length; j++) {
        if (targetOf[features[j]] >= 0) {
          sorted.put(targetOf[features[j]], stored[j]);
        }
      }
      indices[i] = Ints.toArray(sorted.keySet());
      values[i] = Doubles.toArray(sorted.values());
    }
    return Bag.sparse(sourceOf.length, indices, values);
  }
}
