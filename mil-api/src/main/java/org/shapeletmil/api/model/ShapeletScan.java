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
import org.shapeletmil.api.model.Pooler.Pass;

/** Evaluates shapelets that share a view and a distance in one pass over a bag. */
final class ShapeletScan {
  private static final int INSTANCES_PER_BLOCK = 256;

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
  }

  /** Prepares a pass. A contest's first entry names all its patterns. */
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
    Pooler pooler = entry.shapelet().pooling().pooler();
    Shapelet valued = pooler.valued(entry.shapelet());
    List<Instance> patterns = valued.patterns();
    int[] columns = new int[patterns.size()];
    Profile[] profiles = new Profile[columns.length];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = columnOf.computeIfAbsent(patterns.get(j), pattern -> columnOf.size());
      profiles[j] = entry.profile(patterns.get(j));
    }
    return new ScanTerm(
        entry.index(),
        pooler,
        ScanTerm.isNearestMatch(valued),
        columns,
        profiles,
        valued.coefficients().toArray());
  }

  void respond(Instances bag, double[] responses) {
    if (pass == Pass.BLOCKS) {
      List<Tally> tallies = tally(bag, null, false);
      for (int t = 0; t < terms.length; t++) {
        responses[terms[t].index()] = tallies.get(t).finish();
      }
      return;
    }
    PatternScanner.Contest found =
        pass == Pass.CONTEST
            ? scanner.contest(bag)
            : new PatternScanner.Contest(scanner.nearest(bag), new int[0]);
    for (ScanTerm term : terms) {
      responses[term.index()] = term.pooler().respond(term, found, bag.size());
    }
  }

  /**
   * Enters each shapelet's response, exactly as {@link #respond} does, and its best-matching
   * instance. Tells the credit, if there is one, where the responses come from.
   */
  void trace(Instances bag, @Nullable InstanceCredit credit, double[] responses, int[] maximisers) {
    List<Tally> tallies = tally(bag, credit, true);
    for (int t = 0; t < terms.length; t++) {
      int shapelet = terms[t].index();
      responses[shapelet] = tallies.get(t).finish();
      maximisers[shapelet] = tallies.get(t).best();
      if (credit != null) {
        credit.addResponse(shapelet, responses[shapelet]);
      }
    }
  }

  private List<Tally> tally(Instances bag, @Nullable InstanceCredit credit, boolean locating) {
    List<Tally> tallies =
        Arrays.stream(terms).map(term -> term.pooler().tally(term, bag.size(), credit)).toList();
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      int count = Math.min(INSTANCES_PER_BLOCK, bag.size() - from);
      float[] distances = scanner.distances(bag, from, from + count);
      float[] least = pass == Pass.CONTEST ? leastOfRows(distances) : new float[0];
      Tally.Block block = new Tally.Block(from, width, distances, least, new float[count], compute);
      for (Tally tally : tallies) {
        if (locating) {
          tally.bestRow(block);
        }
        tally.add(block);
      }
    }
    return tallies;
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
