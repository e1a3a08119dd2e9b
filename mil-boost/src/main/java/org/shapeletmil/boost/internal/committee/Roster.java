package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Iterators;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * Plans the committee. The rows are split into folds, and member m never sees fold {@code m %
 * FOLDS}, so every row is held out from a part of the committee.
 */
final class Roster {
  static final int FOLDS = 4;

  static final int BAGS_PER_MEMBER = 200;
  private static final int MEMBERS = 72;
  private static final int CLASSES_PER_MEMBER = 4;

  private static final int FEWEST_SOURCES = 5;
  private static final int MOST_SOURCES = 10;

  private Roster() {}

  /** Returns how many of the sources a member draws: about half, so that members differ. */
  static int sourcesPerMember(List<Source> sources) {
    return Ints.constrainToRange(sources.size() / 2, FEWEST_SOURCES, MOST_SOURCES);
  }

  static List<Member> plan(
      LabelTable labels, Folds folds, List<Source> sources, TrainingOptions options) {
    int classCount = labels.classes().size();
    int perMember = Math.min(classCount, CLASSES_PER_MEMBER);
    int covering = IntMath.divide(classCount, perMember, RoundingMode.CEILING);
    int count = Math.max(covering, options.members().orElse(Math.max(MEMBERS, FOLDS * covering)));
    Iterator<Source> deck = deck(sources, Seeds.random(options.seed(), "sources", 0));
    List<Member> members = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      // Each fold's members go through all classes; a committee too small for that does so as one.
      int turn = count < FOLDS * covering ? m : m / FOLDS;
      boolean essential = turn < covering && (count < FOLDS * covering || m % FOLDS == 0);
      int first = turn * perMember;
      int[] classes =
          IntStream.range(first, first + perMember).map(c -> c % classCount).sorted().toArray();
      int[] rows =
          share(
              labels, folds.outside(m % FOLDS), classes, Seeds.random(options.seed(), "share", m));
      List<Source> drawn = Stream.generate(deck::next).limit(sourcesPerMember(sources)).toList();
      members.add(
          new Member(
              rows,
              labels.subset(rows),
              classes,
              drawn,
              Seeds.of(options.seed(), "member", m),
              essential));
    }
    return members;
  }

  /** Deals the sources out in random order, again and again, so that all are used equally often. */
  private static Iterator<Source> deck(List<Source> sources, Random random) {
    return Iterators.concat(
        Stream.generate(
                () -> {
                  List<Source> shuffled = new ArrayList<>(sources);
                  Collections.shuffle(shuffled, random);
                  return shuffled.iterator();
                })
            .iterator());
  }

  /** Takes rows from the member's classes in turn, with the other classes together as one more. */
  private static int[] share(LabelTable labels, int[] rows, int[] classes, Random random) {
    List<List<Integer>> byClass = labels.shuffledByClass(rows, random);
    List<List<Integer>> groups = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int c = 0; c < byClass.size(); c++) {
      if (Ints.contains(classes, c)) {
        groups.add(byClass.get(c));
      } else {
        others.addAll(byClass.get(c));
      }
    }
    Collections.shuffle(others, random);
    groups.add(others);
    return IntStream.range(0, BAGS_PER_MEMBER)
        .flatMap(
            turn ->
                groups.stream()
                    .filter(group -> turn < group.size())
                    .mapToInt(group -> group.get(turn)))
        .limit(BAGS_PER_MEMBER)
        .sorted()
        .toArray();
  }
}
