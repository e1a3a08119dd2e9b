package org.shapeletmil.api.model;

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

  /** What a pass must find out, which decides how fast it can be. */
  enum Pass {
    /** Each pattern's smallest distance. */
    NEAREST,
    /** That, and the instances that each pattern wins against the others. */
    CONTEST,
    /** Every distance. */
    BLOCKS
  }

  private final Pass pass;
  private final Term[] terms;
  private final PatternScanner scanner;
  private final ComputeBackend compute;
  private final int width;

  /** A shapelet with its position in the bank and its kernel. */
  record Entry(int index, Shapelet shapelet, Kernel<?> kernel) {
    Profile profile(Instance pattern) {
      return kernel.profile(pattern.dimension());
    }

    /** Whether the best match is simply the instance nearest to the leading pattern. */
    boolean isNearestMatch() {
      return shapelet.pooling() == Pooling.WINS
          || (shapelet.patterns().size() == 1 && shapelet.coefficients().get(0) > 0);
    }
  }

  /** A shapelet as columns of the scanner. One that counts wins has its leading pattern's alone. */
  private record Term(
      int index,
      Pooling pooling,
      boolean nearestMatch,
      int[] columns,
      Profile[] profiles,
      double[] coefficients) {
    double value(float[] distances, int row) {
      double sum = 0;
      for (int j = 0; j < columns.length; j++) {
        sum += coefficients[j] * profiles[j].apply(distances[row + columns[j]]);
      }
      return sum;
    }
  }

  /** Prepares a pass. A contest's first entry counts wins, and names all its patterns. */
  ShapeletScan(Pass pass, List<Entry> entries, ComputeBackend compute) {
    this.pass = pass;
    this.compute = compute;
    Map<Instance, Integer> columnOf = new LinkedHashMap<>();
    entries
        .get(0)
        .shapelet()
        .patterns()
        .forEach(pattern -> columnOf.putIfAbsent(pattern, columnOf.size()));
    terms = entries.stream().map(entry -> term(entry, columnOf)).toArray(Term[]::new);
    width = columnOf.size();
    scanner = PatternScanner.of(entries.get(0).kernel(), List.copyOf(columnOf.keySet()), compute);
  }

  private static Term term(Entry entry, Map<Instance, Integer> columnOf) {
    Shapelet shapelet = entry.shapelet();
    boolean wins = shapelet.pooling() == Pooling.WINS;
    List<Instance> patterns = wins ? List.of(shapelet.leadingPattern()) : shapelet.patterns();
    int[] columns = new int[patterns.size()];
    Profile[] profiles = new Profile[columns.length];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = columnOf.computeIfAbsent(patterns.get(j), pattern -> columnOf.size());
      profiles[j] = entry.profile(patterns.get(j));
    }
    return new Term(
        entry.index(),
        shapelet.pooling(),
        entry.isNearestMatch(),
        columns,
        profiles,
        wins ? new double[] {1} : shapelet.coefficients().toArray());
  }

  void respond(Instances bag, double[] responses) {
    switch (pass) {
      case NEAREST -> {
        float[] nearest = scanner.nearest(bag);
        for (Term term : terms) {
          responses[term.index()] = term.value(nearest, 0);
        }
      }
      case CONTEST -> {
        PatternScanner.Contest contest = scanner.contest(bag);
        for (Term term : terms) {
          responses[term.index()] =
              term.pooling() == Pooling.WINS
                  ? Math.sqrt(contest.wins()[term.columns()[0]] / (double) bag.size())
                  : term.value(contest.nearest(), 0);
        }
      }
      case BLOCKS -> pool(bag, responses);
    }
  }

  private void pool(Instances bag, double[] responses) {
    for (Term term : terms) {
      responses[term.index()] = term.pooling() == Pooling.MEAN ? 0 : Double.NEGATIVE_INFINITY;
    }
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      float[] block =
          scanner.distances(bag, from, Math.min(bag.size(), from + INSTANCES_PER_BLOCK));
      float[] column = new float[block.length / width];
      for (Term term : terms) {
        responses[term.index()] =
            term.pooling() == Pooling.MEAN
                ? responses[term.index()] + sum(term, block, column) / bag.size()
                : Math.max(responses[term.index()], term.value(block, bestRow(term, block)));
      }
    }
  }

  private double sum(Term term, float[] block, float[] column) {
    double sum = 0;
    for (int j = 0; j < term.columns().length; j++) {
      for (int i = 0, at = term.columns()[j]; i < column.length; i++, at += width) {
        column[i] = block[at];
      }
      term.profiles()[j].applyAll(column, compute);
      double part = 0;
      for (float value : column) {
        part += value;
      }
      sum += term.coefficients()[j] * part;
    }
    return sum;
  }

  /** Finds each shapelet's best-matching instance. */
  void locate(Instances bag, int[] maximisers) {
    if (pass != Pass.BLOCKS) {
      int[] where = scanner.matches(bag).instances();
      for (Term term : terms) {
        maximisers[term.index()] = where[term.columns()[0]];
      }
      return;
    }
    double[] best = new double[terms.length];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      float[] block =
          scanner.distances(bag, from, Math.min(bag.size(), from + INSTANCES_PER_BLOCK));
      for (int t = 0; t < terms.length; t++) {
        int row = bestRow(terms[t], block);
        if (rank(terms[t], block, row) > best[t]) {
          best[t] = rank(terms[t], block, row);
          maximisers[terms[t].index()] = from + row / width;
        }
      }
    }
  }

  private int bestRow(Term term, float[] block) {
    int bestRow = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < block.length; row += width) {
      double rank = rank(term, block, row);
      if (rank > best) {
        best = rank;
        bestRow = row;
      }
    }
    return bestRow;
  }

  /** Nearest matches are ranked by distance, which cannot underflow. */
  private static double rank(Term term, float[] block, int row) {
    return term.nearestMatch() ? -block[row + term.columns()[0]] : term.value(block, row);
  }
}
