package org.shapeletmil.api.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;

/** Puts the named features or channels of samples into another order. */
final class Reordering {
  private final int[] sourceOf;

  Reordering(List<String> source, List<String> target) {
    Map<String, Integer> positions = new HashMap<>();
    source.forEach(name -> positions.put(name, positions.size()));
    sourceOf = new int[target.size()];
    for (int j = 0; j < sourceOf.length; j++) {
      Integer position = positions.get(target.get(j));
      if (position == null) {
        throw new InputException(
            "the data has no column '" + target.get(j) + "', which the model needs");
      }
      sourceOf[j] = position;
    }
  }

  Sample apply(Sample sample) {
    if (sample instanceof Series series) {
      return Series.ofChannels(
          Arrays.stream(sourceOf).mapToObj(series::channel).toArray(double[][]::new));
    }
    return sample instanceof Bag bag ? bag.withFeatures(sourceOf) : sample;
  }
}
