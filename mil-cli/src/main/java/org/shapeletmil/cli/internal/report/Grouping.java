package org.shapeletmil.cli.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.WeightedSum;

/**
 * Groups the shapelets that find the same thing: they are found in the same cases, at the same
 * places. Leaders are chosen one by one, each to stand best for the score that the earlier ones
 * leave, and every other shapelet joins the leader that is most like it, if any is alike enough.
 */
final class Grouping {
  /** A model up to this size is read whole: every shapelet is a group. */
  private static final int READ_WHOLE = 12;

  private static final int CANDIDATES = 240;
  private static final int FEWEST_CANDIDATES_A_CLASS = 8;
  private static final int HANDFUL = 6;
  private static final int MOST_GROUPS = 60;

  /** The least likeness to its leader that a member has. */
  private static final double ALIKE = 0.2;

  /** A leader must gain this share of a class's score. */
  private static final double LEAST_GAIN = 0.03;

  private final ScoredData scored;
  private final List<ExplainedCase> cases;
  private final int shapelets;
  private final double[] baselines;
  private final double[] norms;

  /**
   * Shapelets that find the same thing.
   *
   * @param members from the leader to the one that is least like it
   * @param baselines their typical responses
   * @param isMotif whether they match places in strings. Where counts of words explain all, these
   *     may get weights of either sign, so only their responses say whose they are
   */
  record Group(int[] members, double[] baselines, boolean isMotif) {
    int leader() {
      return members[0];
    }

    /** Returns the size of the contributions of the members that are found, less the others'. */
    double presence(ExplainedCase one) {
      return IntStream.range(0, members.length)
          .mapToDouble(m -> Math.abs(one.values()[members[m]]) * Math.signum(excess(one, m)))
          .sum();
    }

    /** Returns by how much a member's response exceeds its typical one. */
    double excess(ExplainedCase one, int member) {
      return one.responses()[members[member]] - baselines[member];
    }

    /** Adds up the members' entries. */
    double sum(IntToDoubleFunction ofShapelet) {
      return Arrays.stream(members).mapToDouble(ofShapelet).sum();
    }
  }

  Grouping(ScoredData scored, List<ExplainedCase> cases) {
    this.scored = scored;
    this.cases = cases;
    shapelets = scored.model().shapelets().size();
    baselines =
        scored.model().combiner() instanceof WeightedSum sum
            ? sum.baselines().toArray()
            : sums(cases, (one, s) -> one.responses()[s] / cases.size());
    norms = sums(cases, (one, s) -> Math.pow(one.responses()[s] - baselines[s], 2));
    Arrays.setAll(norms, s -> Math.sqrt(norms[s]));
  }

  List<Group> groups() {
    if (shapelets <= READ_WHOLE) {
      return IntStream.range(0, shapelets).mapToObj(s -> group(new int[] {s})).toList();
    }
    // Counts of words have no place, and would lead the motifs that they overlap.
    IntPredicate motifs = this::isMotif;
    return Stream.of(motifs, motifs.negate()).flatMap(among -> groups(among).stream()).toList();
  }

  private boolean isMotif(int shapelet) {
    return scored.model().schema().kind() == DataKind.STRINGS
        && scored.model().shapelets().get(shapelet).pooling() != Pooling.MEAN;
  }

  private List<Group> groups(IntPredicate among) {
    List<List<Integer>> byClass = candidates(among);
    List<Integer> candidates = byClass.stream().flatMap(List::stream).distinct().toList();
    Map<Integer, double[]> likeness = new LinkedHashMap<>();
    List<double[]> rows = scored.map(candidates, leader -> likenessTo(leader, among));
    IntStream.range(0, rows.size()).forEach(i -> likeness.put(candidates.get(i), rows.get(i)));
    double[] weights = sums(cases, (one, s) -> among.test(s) ? one.values()[s] : 0);
    Arrays.setAll(weights, s -> Math.abs(weights[s]));
    int classes = scored.model().classes().size();
    double leastGain = LEAST_GAIN * Arrays.stream(weights).sum() / classes;
    // Each class has a turn first, so that no class's motif is crowded out.
    Deque<List<Integer>> turns =
        new ArrayDeque<>(candidates.stream().anyMatch(this::isMotif) ? byClass : List.of());
    double[] nearest = new double[shapelets];
    int[] leaderOf = new int[shapelets];
    Arrays.fill(leaderOf, -1);
    List<Integer> leaders = new ArrayList<>();
    while (!likeness.isEmpty()
        && leaders.size() < Math.min(MOST_GROUPS, Math.max(HANDFUL, 2 * classes))) {
      boolean open = turns.isEmpty();
      Map<Integer, Double> gains = new LinkedHashMap<>();
      for (int candidate : open ? candidates : turns.remove()) {
        double[] own = likeness.get(candidate);
        gains.put(candidate, own == null ? -1 : gain(own, nearest, weights));
      }
      Map.Entry<Integer, Double> next =
          Collections.max(gains.entrySet(), Map.Entry.comparingByValue());
      if (next.getValue() <= leastGain && !(open && leaders.isEmpty())) {
        if (open) {
          break;
        }
        continue;
      }
      double[] toLeader = requireNonNull(likeness.remove(next.getKey()));
      leaders.add(next.getKey());
      for (int s = 0; s < shapelets; s++) {
        if (toLeader[s] > nearest[s]) {
          nearest[s] = toLeader[s];
          leaderOf[s] = next.getKey();
        }
      }
      // No later leader takes this one away, however alike they are.
      nearest[next.getKey()] = Double.POSITIVE_INFINITY;
      leaderOf[next.getKey()] = next.getKey();
    }
    return leaders.stream()
        .map(
            leader ->
                IntStream.range(0, shapelets)
                    .filter(s -> leaderOf[s] == leader)
                    .boxed()
                    .sorted(Comparator.comparingDouble(s -> -nearest[s]))
                    .mapToInt(Integer::intValue)
                    .toArray())
        .map(this::group)
        .toList();
  }

  private Group group(int[] members) {
    return new Group(
        members,
        Arrays.stream(members).mapToDouble(s -> baselines[s]).toArray(),
        isMotif(members[0]));
  }

  private static double gain(double[] likeness, double[] nearest, double[] weights) {
    double gain = 0;
    for (int s = 0; s < weights.length; s++) {
      gain += weights[s] * Math.max(0, likeness[s] - nearest[s]);
    }
    return gain;
  }

  /** Returns, for each predicted class, the shapelets that may lead best. */
  private List<List<Integer>> candidates(IntPredicate among) {
    Collection<List<ExplainedCase>> byClass =
        cases.stream()
            .collect(
                Collectors.groupingBy(
                    one -> scored.predicted(one.row()), TreeMap::new, Collectors.toList()))
            .values();
    int each = Math.max(FEWEST_CANDIDATES_A_CLASS, CANDIDATES / byClass.size());
    List<List<Integer>> candidates = new ArrayList<>();
    for (List<ExplainedCase> own : byClass) {
      double[] found = sums(own, this::merit);
      candidates.add(
          IntStream.range(0, shapelets)
              .filter(among)
              .boxed()
              .sorted(Comparator.comparingDouble(s -> -found[s]))
              .limit(each)
              .toList());
    }
    return candidates;
  }

  /** Returns how clearly a motif is found, or what another shapelet adds by being found. */
  private double merit(ExplainedCase one, int shapelet) {
    double excess = one.responses()[shapelet] - baselines[shapelet];
    if (isMotif(shapelet)) {
      return norms[shapelet] > 0 ? excess / norms[shapelet] : 0;
    }
    return excess > 0 ? one.values()[shapelet] : 0;
  }

  /**
   * Returns every shapelet's likeness to one: the cosine between their responses' departures from
   * the typical, in which a case where both are found counts only as far as their matches overlap.
   * It is 0 below {@link #ALIKE}.
   */
  private double[] likenessTo(int leader, IntPredicate among) {
    double[] likeness = new double[shapelets];
    for (ExplainedCase one : cases) {
      double own = one.responses()[leader] - baselines[leader];
      for (int s = 0; s < shapelets; s++) {
        double other = one.responses()[s] - baselines[s];
        likeness[s] += own * other * (own > 0 && other > 0 ? one.overlap(leader, s) : 1);
      }
    }
    for (int s = 0; s < shapelets; s++) {
      double cosine = likeness[s] / (norms[leader] * norms[s]);
      likeness[s] = cosine >= ALIKE && among.test(s) ? cosine : 0;
    }
    return likeness;
  }

  private interface Entry {
    double of(ExplainedCase one, int shapelet);
  }

  private double[] sums(List<ExplainedCase> some, Entry entry) {
    double[] sums = new double[shapelets];
    some.forEach(one -> Arrays.setAll(sums, s -> sums[s] + entry.of(one, s)));
    return sums;
  }
}
