package org.shapeletmil.cli.internal.report;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.special.Erf;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.TargetEvaluation.Case;

/**
 * The cases above the median risk of their fold against the others. Each case counts once, whatever
 * its weight.
 *
 * @param groups the higher risks, and then the lower
 * @param chiSquared the log-rank statistic (Mantel 1966); NaN if the cases cannot give one
 * @param p its p-value
 */
record SurvivalCurves(List<Group> groups, double chiSquared, double p) {
  /** A curve is drawn in steps no finer than this, in time or in survival. */
  private static final double FINEST = 0.002;

  /**
   * One Kaplan-Meier curve.
   *
   * @param steps times with the survival after them; one without a fall marks a censored case
   */
  record Group(int count, long events, List<double[]> steps) {}

  static SurvivalCurves of(TargetEvaluation evaluation) {
    List<Case> higher = new ArrayList<>();
    List<Case> lower = new ArrayList<>();
    for (TargetEvaluation fold : evaluation.folds()) {
      double median =
          Quantiles.median()
              .compute(fold.cases().stream().mapToDouble(one -> one.estimate().value()).toArray());
      fold.cases().forEach(one -> (one.estimate().value() > median ? higher : lower).add(one));
    }
    return of(higher, lower);
  }

  static SurvivalCurves of(List<Case> higher, List<Case> lower) {
    List<List<Case>> groups = List.of(higher, lower);
    // By time and then by group: the cases that end there, and the events among them.
    NavigableMap<Double, int[][]> ends = new TreeMap<>();
    for (int g = 0; g < 2; g++) {
      for (Case one : groups.get(g)) {
        int[] counts = ends.computeIfAbsent(one.target() + 0.0, time -> new int[2][2])[g];
        counts[0]++;
        counts[1] += one.event() ? 1 : 0;
      }
    }
    double first = higher.size();
    double all = first + lower.size();
    double excess = 0;
    double variance = 0;
    for (int[][] counts : ends.values()) {
      double events = counts[0][1] + counts[1][1];
      excess += counts[0][1] - events * first / all;
      variance +=
          all > 1 ? events * first / all * (1 - first / all) * (all - events) / (all - 1) : 0;
      first -= counts[0][0];
      all -= counts[0][0] + counts[1][0];
    }
    double statistic = variance > 0 ? excess * excess / variance : Double.NaN;
    return new SurvivalCurves(
        List.of(curve(higher, 0, ends), curve(lower, 1, ends)),
        statistic,
        Erf.erfc(Math.sqrt(statistic / 2)));
  }

  private static Group curve(List<Case> cases, int group, NavigableMap<Double, int[][]> ends) {
    List<double[]> steps = new ArrayList<>();
    double[] last = {Double.NEGATIVE_INFINITY, 1};
    double survival = 1;
    int atRisk = cases.size();
    for (Map.Entry<Double, int[][]> end : ends.entrySet()) {
      int[] counts = end.getValue()[group];
      if (counts[0] > 0) {
        survival *= 1 - counts[1] / (double) atRisk;
        atRisk -= counts[0];
        if (atRisk == 0
            || last[1] - survival > FINEST
            || end.getKey() - last[0] > FINEST * ends.lastKey()) {
          last = new double[] {end.getKey(), survival};
          steps.add(last);
        }
      }
    }
    return new Group(cases.size(), cases.stream().filter(Case::event).count(), steps);
  }
}
