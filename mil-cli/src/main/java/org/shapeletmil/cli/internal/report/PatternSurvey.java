package org.shapeletmil.cli.internal.report;

import com.google.common.math.PairedStatsAccumulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;

/** Finds the shapelets that matter most for each class, from their responses to the cases. */
final class PatternSurvey {
  private static final int MOST_CASES = 1000;
  private static final int PATTERNS_PER_CLASS = 3;

  /** Shapelets whose responses correlate this much show the reader the same thing. */
  private static final double SAME_STORY = 0.95;

  private final ScoredData scored;
  private final Model model;
  private final List<Integer> rows;
  private final List<double[]> responses;

  /**
   * The patterns of all classes.
   *
   * @param groups the class of each surveyed case, in the order of every pattern's responses
   */
  record Findings(List<Integer> groups, List<Finding> top) {}

  /**
   * A shapelet that matters for a class.
   *
   * @param importance how much more it adds to the class's score in that class's cases than in
   *     others
   * @param present whether a good match speaks for the class; otherwise a poor one does
   * @param parts the number of patterns it combines, of which the leading one is drawn
   */
  record Finding(
      int speaksFor,
      int shapelet,
      double importance,
      boolean present,
      String view,
      String kernel,
      int parts,
      double[] responses,
      BestMatch best) {}

  private record Candidate(int shapelet, double importance, boolean present) {}

  PatternSurvey(ScoredData scored) {
    this.scored = scored;
    model = scored.model();
    rows = scored.interleaved().stream().limit(MOST_CASES).toList();
    responses = scored.map(rows, row -> model.responses(scored.data().sample(row)));
  }

  Findings findings() {
    List<Finding> top = new ArrayList<>();
    for (int c = 0; c < model.classes().size(); c++) {
      int group = scored.classes().indexOf(model.classes().label(c));
      choose(candidates(c, group)).forEach(candidate -> top.add(describe(candidate, group)));
    }
    return new Findings(rows.stream().map(scored::group).toList(), top);
  }

  /** Ranks the shapelets for a class. A pattern that it has is easier to see than one it lacks. */
  private List<Candidate> candidates(int classIndex, int group) {
    Combiner combiner = model.combiner();
    List<double[]> contributions =
        responses.stream().map(row -> combiner.contributions(row, classIndex)).toList();
    List<Candidate> candidates = new ArrayList<>();
    for (int s = 0; s < combiner.shapelets(); s++) {
      double[] values = column(contributions, s);
      double importance = lead(values, group);
      double slope =
          combiner instanceof WeightedSum sum
              ? sum.weights().get(classIndex).get(s)
              : correlation(values, column(responses, s));
      if (slope != 0) {
        candidates.add(new Candidate(s, importance, slope > 0));
      }
    }
    candidates.sort(
        Comparator.comparing(Candidate::present).thenComparing(Candidate::importance).reversed());
    return candidates;
  }

  /** A side without cases counts as 0, the contribution of a typical training case. */
  private double lead(double[] contributions, int group) {
    Map<Boolean, Double> means =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> scored.group(rows.get(i)) == group,
                    Collectors.averagingDouble(i -> contributions[i])));
    return means.getOrDefault(true, 0.0) - means.getOrDefault(false, 0.0);
  }

  private List<Candidate> choose(List<Candidate> ranked) {
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate next : ranked) {
      if (chosen.size() == PATTERNS_PER_CLASS) {
        break;
      }
      double[] ofNext = column(responses, next.shapelet());
      if (chosen.stream()
          .allMatch(
              other -> correlation(ofNext, column(responses, other.shapelet())) < SAME_STORY)) {
        chosen.add(next);
      }
    }
    return chosen;
  }

  private Finding describe(Candidate candidate, int group) {
    Shapelet shapelet = model.shapelets().get(candidate.shapelet());
    double[] ofShapelet = column(responses, candidate.shapelet());
    int best =
        IntStream.range(0, rows.size())
            .boxed()
            .max(
                Comparator.comparing(
                        (Integer i) -> (scored.group(rows.get(i)) == group) == candidate.present())
                    .thenComparing(i -> ofShapelet[i]))
            .orElseThrow();
    return new Finding(
        group,
        candidate.shapelet(),
        candidate.importance(),
        candidate.present(),
        shapelet.view().spec().toString(),
        shapelet.kernel().toString(),
        shapelet.patterns().size(),
        Rounding.forDrawing(ofShapelet),
        BestMatch.of(scored, candidate.shapelet(), rows.get(best)));
  }

  private static double[] column(List<double[]> matrix, int column) {
    return matrix.stream().mapToDouble(row -> row[column]).toArray();
  }

  /** Pearson's correlation; 0 if either side is constant. */
  private static double correlation(double[] x, double[] y) {
    PairedStatsAccumulator pairs = new PairedStatsAccumulator();
    for (int i = 0; i < x.length; i++) {
      pairs.add(x[i], y[i]);
    }
    boolean varies =
        pairs.xStats().populationVariance() > 0 && pairs.yStats().populationVariance() > 0;
    return varies ? pairs.pearsonsCorrelationCoefficient() : 0;
  }
}
