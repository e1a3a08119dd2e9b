package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.boost.internal.recipe.CandidateSource;
import org.shapeletmil.boost.internal.recipe.Crew;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.recipe.SourcePool;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.RowSampler;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * Deals out rows, classes and sources to the members. Each leaves out one fold, so every row is new
 * to some. The fold after the last, which has no rows, stands for none.
 */
final class Bagging {
  private Bagging() {}

  /** Returns the members, crew after crew. */
  static List<Member> members(List<Crew> crews, Run run) {
    List<RowSampler> samplers =
        IntStream.rangeClosed(0, Run.FOLDS)
            .mapToObj(fold -> new RowSampler(run.strata(), run.folds().outside(fold)))
            .toList();
    return crews.stream().flatMap(crew -> members(crew, run.strata(), samplers).stream()).toList();
  }

  private static List<Member> members(Crew crew, LabelTable labels, List<RowSampler> samplers) {
    long seed = crew.seed();
    int classCount = labels.classes().size();
    int perMember = crew.plan().classes();
    int covering = crew.plan().covering(classCount);
    boolean coveredByEachFold = crew.members() >= Run.FOLDS * covering;
    List<SourcePool> pools = crew.poolsByFold().get(0);
    List<Iterator<Integer>> decks =
        IntStream.range(0, pools.size())
            .mapToObj(p -> deck(pools.get(p).sources().size(), Seeds.random(seed, "sources", p)))
            .toList();
    int[][] turnsByFold = new int[Run.FOLDS][pools.size()];
    List<Member> members = new ArrayList<>();
    for (int m = 0; m < crew.members(); m++) {
      boolean unfolded = m >= crew.members() - crew.unfolded();
      int fold = m % Run.FOLDS;
      int p = nextPool(pools, turnsByFold[fold]);
      // Each fold's members go through all classes; a committee too small for that does so as one.
      int turn = coveredByEachFold ? m / Run.FOLDS : m;
      int[] classes =
          IntStream.range(turn * perMember, (turn + 1) * perMember)
              .map(c -> c % classCount)
              .sorted()
              .toArray();
      int[] rows =
          samplers
              .get(unfolded ? Run.FOLDS : fold)
              .draw(classes, crew.plan().rows(), Seeds.random(seed, "share", m));
      List<CandidateSource> sources =
          draw(crew.poolsByFold().get(fold).get(p), decks.get(p), crew.plan().sources());
      boolean essential = turn < covering && (!coveredByEachFold || fold == 0);
      members.add(
          new Member(
              rows,
              labels.subset(rows),
              unfolded ? Run.FOLDS : fold,
              classes,
              sources,
              crew.plan(),
              Seeds.of(seed, "member", m),
              essential));
    }
    return members;
  }

  /** Gives a turn to the pool that is furthest behind its share; of equals, to the largest. */
  private static int nextPool(List<SourcePool> pools, int[] turns) {
    int next =
        IntStream.range(0, turns.length)
            .boxed()
            .min(
                Comparator.comparingDouble((Integer p) -> turns[p] / pools.get(p).share())
                    .thenComparingDouble(p -> -pools.get(p).share()))
            .orElseThrow();
    turns[next]++;
    return next;
  }

  /** Returns the next sources of a deck, those of one view together. */
  private static List<CandidateSource> draw(SourcePool pool, Iterator<Integer> deck, int most) {
    return Stream.generate(deck::next)
        .limit(Math.min(most, pool.perMember()))
        .map(k -> pool.sources().get(k % pool.sources().size()))
        .collect(
            Collectors.groupingBy(
                source -> source.plan().view().spec(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Deals positions out in random order, again and again, so that all are used equally often. */
  private static Iterator<Integer> deck(int size, Random random) {
    return Iterators.concat(
        Stream.generate(
                () -> {
                  List<Integer> shuffled =
                      new ArrayList<>(IntStream.range(0, size).boxed().toList());
                  Collections.shuffle(shuffled, random);
                  return shuffled.iterator();
                })
            .iterator());
  }
}
