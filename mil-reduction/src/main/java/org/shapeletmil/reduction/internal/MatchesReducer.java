package org.shapeletmil.reduction.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * Random instances, each averaged with its best matches in the bags that match it best. A pattern
 * that recurs in the class comes out with less noise, as in motif discovery by expectation
 * maximisation, and no candidate is an exact copy of one training instance.
 */
public final class MatchesReducer implements Reducer {
  private static final int MOST_BAGS = 100;

  /** With fewer bags than this, a second pass fits their noise. */
  private static final int BAGS_FOR_SECOND_PASS = 60;

  private final double share;
  private final Reducer start;

  private record BestMatch(Instances bag, int instance, float distance) {}

  MatchesReducer(double share, Reducer start) {
    this.start = start;
    checkArgument(share > 0 && share <= 1, "share must be above 0 and at most 1");
    this.share = share;
  }

  @Override
  public boolean needsEqualVectors() {
    return true;
  }

  @Override
  public List<Instance> reduce(Task task) {
    List<Instances> bags = new ArrayList<>(task.bags());
    Collections.shuffle(bags, new Random(task.seed()));
    List<Instances> sample = bags.subList(0, Math.min(bags.size(), MOST_BAGS));
    List<Instance> candidates = average(start.reduce(task), sample, task.compute());
    return sample.size() < BAGS_FOR_SECOND_PASS
        ? candidates
        : average(candidates, sample, task.compute());
  }

  private List<Instance> average(
      List<Instance> candidates, List<Instances> bags, ComputeBackend compute) {
    PatternScanner scanner = compute.scanner(Measure.SQUARED_EUCLIDEAN, candidates);
    List<BestMatch[]> byBag = bags.stream().map(bag -> bestMatches(scanner, bag)).toList();
    long taken = Math.max(2, Math.round(share * bags.size()));
    List<Instance> members = new ArrayList<>();
    for (int c = 0; c < candidates.size(); c++) {
      int candidate = c;
      members.add(candidates.get(c));
      byBag.stream()
          .map(matches -> matches[candidate])
          .sorted(Comparator.comparingDouble(BestMatch::distance))
          .limit(taken)
          .forEach(match -> members.add(match.bag().get(match.instance())));
    }
    int perCandidate = members.size() / candidates.size();
    int[] cluster = IntStream.range(0, members.size()).map(i -> i / perCandidate).toArray();
    return ImmutableSet.copyOf(Means.of(members, cluster, candidates.size())).asList();
  }

  private static BestMatch[] bestMatches(PatternScanner scanner, Instances bag) {
    PatternScanner.Matches matches = scanner.matches(bag);
    return IntStream.range(0, matches.instances().length)
        .mapToObj(c -> new BestMatch(bag, matches.instances()[c], matches.distances()[c]))
        .toArray(BestMatch[]::new);
  }

  /** Registers {@code matches}. */
  public static final class Factory extends CountedReducer {
    /** Called by the service loader. */
    public Factory() {
      super(
          "matches",
          "random instances, averaged with their best matches in other bags",
          new Option("share", "0.2", "share of the bags whose best match is averaged in"),
          new Option("rare", "false", "start from unusual instances, not random ones"));
    }

    @Override
    Reducer reducer(Options options) {
      return new MatchesReducer(
          options.number("share"), options.flag("rare") ? new RareReducer() : new RandomReducer());
    }
  }
}
