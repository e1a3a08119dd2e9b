package org.shapeletmil.api.model;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;

/** Evaluates shapelets that share a view and a distance in one pass over a bag. */
final class ShapeletScan {
  private static final int INSTANCES_PER_BLOCK = 256;

  private final Term[] terms;
  private final PatternScanner scanner;
  private final int width;
  private final boolean nearestOnly;

  /** A shapelet with its position in the bank and its kernel. */
  record Entry(int index, Shapelet shapelet, Kernel<?> kernel) {
    Profile profile(int pattern) {
      return kernel.profile(shapelet.patterns().get(pattern).dimension());
    }

    /** Whether the best match is simply the instance nearest to one pattern. */
    boolean isNearestMatch() {
      return shapelet.patterns().size() == 1 && shapelet.coefficients().get(0) > 0;
    }
  }

  private record Term(int index, int[] columns, Profile[] profiles, double[] coefficients) {
    double value(float[] distances, int row) {
      double sum = 0;
      for (int j = 0; j < columns.length; j++) {
        sum += coefficients[j] * profiles[j].apply(distances[row + columns[j]]);
      }
      return sum;
    }
  }

  ShapeletScan(List<Entry> entries, ComputeBackend compute) {
    Map<Instance, Integer> columnOf = new LinkedHashMap<>();
    terms = new Term[entries.size()];
    for (int t = 0; t < terms.length; t++) {
      Entry entry = entries.get(t);
      List<Instance> patterns = entry.shapelet().patterns();
      int[] columns = new int[patterns.size()];
      Profile[] profiles = new Profile[columns.length];
      for (int j = 0; j < columns.length; j++) {
        columns[j] = columnOf.computeIfAbsent(patterns.get(j), pattern -> columnOf.size());
        profiles[j] = entry.profile(j);
      }
      terms[t] =
          new Term(entry.index(), columns, profiles, entry.shapelet().coefficients().toArray());
    }
    width = columnOf.size();
    scanner = PatternScanner.of(entries.get(0).kernel(), List.copyOf(columnOf.keySet()), compute);
    nearestOnly = entries.get(0).isNearestMatch();
  }

  void respond(Instances bag, double[] responses) {
    if (nearestOnly) {
      float[] nearest = scanner.nearest(bag);
      for (Term term : terms) {
        responses[term.index()] = term.value(nearest, 0);
      }
    } else {
      double[] best = search(bag, new int[terms.length]);
      for (int t = 0; t < terms.length; t++) {
        responses[terms[t].index()] = best[t];
      }
    }
  }

  void locate(Instances bag, int[] maximisers) {
    int[] where = new int[terms.length];
    search(bag, where);
    for (int t = 0; t < terms.length; t++) {
      maximisers[terms[t].index()] = where[t];
    }
  }

  /** Visits every instance. Nearest matches are ranked by distance, which cannot underflow. */
  @CanIgnoreReturnValue
  private double[] search(Instances bag, int[] where) {
    double[] best = new double[terms.length];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      int to = Math.min(bag.size(), from + INSTANCES_PER_BLOCK);
      float[] block = scanner.distances(bag, from, to);
      for (int t = 0; t < terms.length; t++) {
        for (int i = from; i < to; i++) {
          int row = (i - from) * width;
          double value =
              nearestOnly ? -block[row + terms[t].columns()[0]] : terms[t].value(block, row);
          if (value > best[t]) {
            best[t] = value;
            where[t] = i;
          }
        }
      }
    }
    return best;
  }
}
