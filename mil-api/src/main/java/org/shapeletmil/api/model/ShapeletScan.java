package org.shapeletmil.api.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
  private final ScanTerm[] terms;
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
    terms = entries.stream().map(entry -> term(entry, columnOf)).toArray(ScanTerm[]::new);
    width = columnOf.size();
    scanner = PatternScanner.of(entries.get(0).kernel(), List.copyOf(columnOf.keySet()), compute);
  }

  private static ScanTerm term(Entry entry, Map<Instance, Integer> columnOf) {
    Shapelet shapelet = entry.shapelet();
    boolean wins = shapelet.pooling() == Pooling.WINS;
    List<Instance> patterns = wins ? List.of(shapelet.leadingPattern()) : shapelet.patterns();
    int[] columns = new int[patterns.size()];
    Profile[] profiles = new Profile[columns.length];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = columnOf.computeIfAbsent(patterns.get(j), pattern -> columnOf.size());
      profiles[j] = entry.profile(patterns.get(j));
    }
    return new ScanTerm(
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
        for (ScanTerm term : terms) {
          responses[term.index()] = term.value(nearest, 0);
        }
      }
      case CONTEST -> {
        PatternScanner.Contest contest = scanner.contest(bag);
        for (ScanTerm term : terms) {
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
    for (ScanTerm term : terms) {
      responses[term.index()] = term.pooling() == Pooling.MEAN ? 0 : Double.NEGATIVE_INFINITY;
    }
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      float[] block =
          scanner.distances(bag, from, Math.min(bag.size(), from + INSTANCES_PER_BLOCK));
      float[] column = new float[block.length / width];
      for (ScanTerm term : terms) {
        responses[term.index()] =
            term.pooling() == Pooling.MEAN
                ? responses[term.index()]
                    + term.sum(block, column, compute, unused -> {}) / bag.size()
                : Math.max(responses[term.index()], term.value(block, term.bestRow(block, width)));
      }
    }
  }

  /**
   * Enters each shapelet's response, exactly as {@link #respond} does, and its best-matching
   * instance. Tells the credit, if there is one, where the responses come from.
   */
  void trace(Instances bag, @Nullable InstanceCredit credit, double[] responses, int[] maximisers) {
    List<TermTrace> traces =
        Arrays.stream(terms).map(term -> new TermTrace(term, bag.size(), credit)).toList();
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      int count = Math.min(INSTANCES_PER_BLOCK, bag.size() - from);
      float[] distances = scanner.distances(bag, from, from + count);
      float[] least = pass == Pass.CONTEST ? leastOfRows(distances) : new float[0];
      TermTrace.Block block = new TermTrace.Block(from, width, distances, least, new float[count]);
      traces.forEach(trace -> trace.add(block, compute));
    }
    traces.forEach(trace -> trace.finish(responses, maximisers));
  }

  private float[] leastOfRows(float[] block) {
    float[] least = new float[block.length / width];
    for (int i = 0; i < least.length; i++) {
      float smallest = Float.POSITIVE_INFINITY;
      for (int at = i * width; at < (i + 1) * width; at++) {
        smallest = Math.min(smallest, block[at]);
      }
      least[i] = smallest;
    }
    return least;
  }
}
