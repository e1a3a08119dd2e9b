package org.shapeletmil.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.shapeletmil.api.model.Evaluation.Interval;
import org.shapeletmil.api.model.TargetEvaluation.Case;
import org.shapeletmil.api.model.TargetEvaluation.Figure;

/**
 * Harrell's concordance: of the pairs in which one case is known to have had the event first, the
 * share in which it has the higher risk. Equal risks count half. Two events at one time are no
 * pair, and a case that is censored at the time of an event has outlived it.
 */
final class Concordance {
  private static final double CHANCE = 0.5;

  private final List<Case> cases;
  private final double[] risks;

  /** By case, the weight of its pairs, and of those among them that are in the right order. */
  private final double[] pairs;

  private final double[] right;

  private Concordance(List<Case> given) {
    cases =
        given.stream()
            .sorted(
                Comparator.comparingDouble((Case one) -> one.target() + 0.0)
                    .thenComparing(one -> !one.event()))
            .toList();
    risks = cases.stream().mapToDouble(Concordance::risk).sorted().distinct().toArray();
    pairs = new double[cases.size()];
    right = new double[cases.size()];
    sweep(true);
    sweep(false);
  }

  /** Returns the mean over the folds that have a pair. */
  static Figure of(List<TargetEvaluation> folds) {
    List<Concordance> telling =
        folds.stream()
            .map(fold -> new Concordance(fold.cases()))
            .filter(fold -> fold.total() > 0)
            .toList();
    Influence influence = new Influence();
    for (Concordance fold : telling) {
      double share = fold.share();
      double scale = 2 / fold.total() / telling.size();
      for (int i = 0; i < fold.pairs.length; i++) {
        influence.add(fold.cases.get(i), scale * (fold.right[i] - share * fold.pairs[i]));
      }
    }
    double value = telling.stream().mapToDouble(Concordance::share).average().orElse(Double.NaN);
    double reach = influence.reach();
    return new Figure(
        value, new Interval(Math.max(0, value - reach), Math.min(1, value + reach)), CHANCE);
  }

  private double total() {
    return Arrays.stream(pairs).sum();
  }

  private double share() {
    return Arrays.stream(right).sum() / total();
  }

  private static double risk(Case one) {
    return one.estimate().value() + 0.0;
  }

  /** Pairs each case with the events before it, or else each event with the cases after it. */
  private void sweep(boolean forwards) {
    // The weight seen at each risk, as a tree of partial sums (Fenwick 1994).
    double[] tree = new double[risks.length + 1];
    double seen = 0;
    List<Integer> waiting = new ArrayList<>();
    for (int k = 0; k < cases.size(); k++) {
      int i = forwards ? k : cases.size() - 1 - k;
      Case one = cases.get(i);
      if (!waiting.isEmpty() && !areTiedEvents(one, cases.get(waiting.get(0)))) {
        for (int j : waiting) {
          double weight = cases.get(j).event() || !forwards ? cases.get(j).weight() : 0;
          seen += weight;
          for (int at = rank(cases.get(j)) + 1; at < tree.length; at += at & -at) {
            tree[at] += weight;
          }
        }
        waiting.clear();
      }
      waiting.add(i);
      if (forwards || one.event()) {
        double lower = (below(tree, rank(one)) + below(tree, rank(one) + 1)) / 2;
        pairs[i] += one.weight() * seen;
        right[i] += one.weight() * (forwards ? seen - lower : lower);
      }
    }
  }

  private static boolean areTiedEvents(Case one, Case other) {
    return one.event() && other.event() && one.target() == other.target();
  }

  private int rank(Case one) {
    return Arrays.binarySearch(risks, risk(one));
  }

  private static double below(double[] tree, int rank) {
    double sum = 0;
    for (int at = rank; at > 0; at -= at & -at) {
      sum += tree[at];
    }
    return sum;
  }
}
