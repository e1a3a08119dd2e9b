package org.shapeletmil.cli.internal.report;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;

/** Explains some cases of every class, and sums up the model's shapelets as a few findings. */
final class PatternSurvey {
  private static final int MOST_CASES = 500;
  private static final int FEWEST_CASES = 40;
  private static final int MOST_LINES = 5;

  /** Bounds the cases times the shapelets, at 24 bytes each. */
  private static final int MOST_CELLS = 1_500_000;

  private final ScoredData scored;
  private final Model model;
  private final List<ExplainedCase> cases;
  private final Map<Integer, ExplainedCase> byRow;
  private final List<Ranked> ranked;

  /**
   * The findings of all classes.
   *
   * @param groups the class of each surveyed case, in the order of every finding's effects
   * @param covered the share of those cases' scores, less the bias, that the findings listed for
   *     each account for
   */
  record Findings(List<Integer> groups, double covered, List<Finding> top) {}

  /** A group with the model's class that it speaks for, and what it adds to that in each case. */
  private record Ranked(Grouping.Group group, int classIndex, double[] effects) {
    double strength() {
      return Arrays.stream(effects).map(Math::abs).sum();
    }
  }

  PatternSurvey(ScoredData scored) {
    this.scored = scored;
    model = scored.model();
    int affordable = MOST_CELLS / Math.max(1, model.shapelets().size());
    List<Integer> rows =
        scored.interleaved().stream()
            .limit(Ints.constrainToRange(affordable, FEWEST_CASES, MOST_CASES))
            .toList();
    cases = scored.map(rows, row -> ExplainedCase.of(scored, row));
    byRow = Maps.uniqueIndex(cases, ExplainedCase::row);
    ranked = rank(new Grouping(scored, cases).groups());
  }

  /** Returns a case's explanation, which is made only once for a surveyed case. */
  ExplainedCase explained(int row) {
    ExplainedCase known = byRow.get(row);
    return known != null ? known : ExplainedCase.of(scored, row);
  }

  /** Returns the groups in the order of the findings. */
  List<Grouping.Group> groups() {
    return Lists.transform(ranked, Ranked::group);
  }

  /** Returns the findings that add most to a case's score, or take most away. */
  List<CaseEvidence.Line> lines(ExplainedCase one) {
    double[] values =
        groups().stream().mapToDouble(group -> group.sum(s -> one.values()[s])).toArray();
    return IntStream.range(0, values.length)
        .filter(f -> values[f] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(f -> -Math.abs(values[f])))
        .limit(MOST_LINES)
        .map(f -> new CaseEvidence.Line(f, values[f], place(ranked.get(f), one)))
        .toList();
  }

  /** A finding is present where it speaks for its class, at the first member's good match. */
  private Optional<CaseEvidence.Place> place(Ranked finding, ExplainedCase one) {
    Grouping.Group group = finding.group();
    double[] values = model.combiner().contributions(one.responses(), finding.classIndex());
    if ((group.isMotif() ? group.excess(one, 0) : group.sum(s -> values[s])) <= 0) {
      return Optional.empty();
    }
    return IntStream.range(0, group.members().length)
        .filter(m -> group.excess(one, m) > 0)
        .map(m -> group.members()[m])
        .mapToObj(s -> new CaseEvidence.Place(one.from()[s], one.to()[s]))
        .findFirst();
  }

  Findings findings() {
    double all = 0;
    double rest = 0;
    for (ExplainedCase one : cases) {
      double evidence = one.score() - one.bias();
      all += Math.abs(evidence);
      rest += Math.abs(evidence - lines(one).stream().mapToDouble(CaseEvidence.Line::value).sum());
    }
    return new Findings(
        cases.stream().map(one -> scored.group(one.row())).toList(),
        all > 0 ? Math.max(0, 1 - rest / all) : 1,
        ranked.stream().map(this::describe).toList());
  }

  private List<Ranked> rank(List<Grouping.Group> groups) {
    List<List<Ranked>> byClass =
        scored.map(
            IntStream.range(0, model.classes().size()).boxed().toList(), c -> effects(groups, c));
    // Classes come in the order of their strongest findings.
    Map<Integer, List<Ranked>> ordered =
        IntStream.range(0, groups.size())
            .mapToObj(
                g ->
                    Collections.max(
                        Lists.transform(byClass, ofClass -> ofClass.get(g)),
                        Comparator.comparingDouble(this::claim)))
            .sorted(Comparator.comparingDouble(Ranked::strength).reversed())
            .collect(
                Collectors.groupingBy(Ranked::classIndex, LinkedHashMap::new, Collectors.toList()));
    return ordered.values().stream().flatMap(List::stream).toList();
  }

  private List<Ranked> effects(List<Grouping.Group> groups, int classIndex) {
    List<Ranked> effects =
        groups.stream().map(one -> new Ranked(one, classIndex, new double[cases.size()])).toList();
    for (int i = 0; i < cases.size(); i++) {
      double[] values = model.combiner().contributions(cases.get(i).responses(), classIndex);
      for (Ranked one : effects) {
        one.effects()[i] = one.group().sum(s -> values[s]);
      }
    }
    return effects;
  }

  /**
   * Returns how often a motif is found in a class, or what another group gains for it when found.
   */
  private double claim(Ranked one) {
    if (one.group().isMotif()) {
      String label = model.classes().label(one.classIndex());
      return cases.stream()
          .filter(any -> scored.predictions().get(any.row()).label().equals(label))
          .mapToDouble(any -> one.group().excess(any, 0))
          .sum();
    }
    return IntStream.range(0, cases.size())
        .mapToDouble(i -> one.effects()[i] * one.group().presence(cases.get(i)))
        .sum();
  }

  private Finding describe(Ranked one) {
    int leader = one.group().leader();
    int speaksFor = scored.classes().indexOf(model.classes().label(one.classIndex()));
    Predicate<ExplainedCase> shows =
        any -> scored.group(any.row()) == speaksFor && one.group().excess(any, 0) > 0;
    List<ExplainedCase> bestFirst =
        cases.stream()
            .sorted(
                Comparator.comparing(shows::test)
                    .thenComparing((ExplainedCase any) -> any.responses()[leader])
                    .reversed())
            .toList();
    Shapelet shapelet = model.shapelets().get(leader);
    return new Finding(
        speaksFor,
        leader,
        one.group().members().length,
        ShapeletText.summary(shapelet),
        shapelet.pooling(),
        shapelet.view().spec().toString(),
        shapelet.kernel().toString(),
        shapelet.pooling() == Pooling.WINS ? 1 : shapelet.patterns().size(),
        Rounding.forDrawing(one.effects()),
        BestMatch.of(scored, leader, bestFirst.get(0)),
        model.schema().kind() == DataKind.STRINGS
            ? Motif.of(scored, leader, bestFirst.stream().filter(shows).toList())
            : Optional.empty());
  }
}
