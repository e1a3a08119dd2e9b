package org.shapeletmil.api.data;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.shapeletmil.api.InputException;

/** Puts the named features or channels of samples into another order. */
final class Reordering {
  private static final int NAMED = 6;

  private final int[] sourceOf;

  Reordering(List<String> source, List<String> target) {
    Map<String, Integer> positions = new HashMap<>();
    source.forEach(name -> positions.put(name, positions.size()));
    // A name in another letter case counts, unless that could mean two columns.
    Set<String> wanted = Set.copyOf(target);
    ListMultimap<String, String> spare =
        Multimaps.index(
            Iterables.filter(source, name -> !wanted.contains(name)), Reordering::folded);
    sourceOf = new int[target.size()];
    for (int j = 0; j < sourceOf.length; j++) {
      List<String> alike = spare.get(folded(target.get(j)));
      String name =
          positions.containsKey(target.get(j)) || alike.size() != 1 ? target.get(j) : alike.get(0);
      Integer position = positions.remove(name);
      if (position == null) {
        throw new InputException(
            "the data has no column '"
                + target.get(j)
                + "', which the model needs"
                + (spare.isEmpty()
                    ? ""
                    : "; it has "
                        + String.join(", ", Iterables.limit(spare.values(), NAMED))
                        + (spare.size() > NAMED ? ", ..." : "")));
      }
      sourceOf[j] = position;
    }
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  Sample apply(Sample sample) {
    if (sample instanceof Series series) {
      return Series.ofChannels(
          Arrays.stream(sourceOf).mapToObj(series::channel).toArray(double[][]::new));
    }
    return sample instanceof Bag bag ? bag.withFeatures(sourceOf) : sample;
  }
}
