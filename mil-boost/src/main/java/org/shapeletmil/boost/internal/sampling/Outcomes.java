package org.shapeletmil.boost.internal.sampling;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.RiskSets;

/**
 * The numbers or survival times of some rows, and what least squares is to predict for them.
 *
 * @param targets by row, with wild numbers brought in to the others
 * @param events by row; empty for numbers
 * @param outputs by row: a standardised number, or the first Newton step of its log hazard ratio
 * @param centre the number for which an output of 0 stands
 * @param scale what an output of 1 adds to that; it may be negative
 * @param wild the rows of the whole table whose numbers were brought in
 */
public record Outcomes(
    double[] targets, boolean[] events, double[] outputs, double centre, double scale, int[] wild) {
  /** A number is wild if it lies this many times the others' range outside it. */
  private static final double WILD = 100;

  /** At most this share of the numbers, or one, can be wild at either end. */
  private static final double WILD_SHARE = 0.02;

  private static final int FEWEST_TO_BE_WILD = 10;

  /** Outputs are rounded to this part of 1, so that the targets' units leave no trace in them. */
  private static final double GRAIN = 0x1p-20;

  private static final int GROUPS_A_STRATUM = 6;

  /** Returns those of a regression if there are no events, or else of survival. */
  public static Outcomes of(double[] targets, boolean[] events, double[] weights) {
    if (events.length == 0) {
      return ofNumbers(targets, weights);
    }
    RiskSets rows = new RiskSets(targets, events, weights);
    double share = rows.eventShare();
    double[] residuals = rows.residuals(new double[targets.length]);
    return new Outcomes(
        targets,
        events,
        rounded(MathArrays.scale(share > 0 ? 1 / share : 0, residuals)),
        0,
        1,
        new int[0]);
  }

  private static Outcomes ofNumbers(double[] given, double[] weights) {
    double[] sorted = Arrays.stream(given).sorted().toArray();
    int spared =
        sorted.length < FEWEST_TO_BE_WILD ? 0 : (int) Math.max(1, WILD_SHARE * sorted.length);
    double low = sorted[spared];
    double high = sorted[sorted.length - 1 - spared];
    double room = high > low ? WILD * (high - low) : Double.POSITIVE_INFINITY;
    DoubleSummaryStatistics tame =
        Arrays.stream(sorted)
            .filter(one -> one >= low - room && one <= high + room)
            .summaryStatistics();
    double[] targets =
        Arrays.stream(given)
            .map(one -> Doubles.constrainToRange(one, tame.getMin(), tame.getMax()))
            .toArray();
    double range = tame.getMax() > tame.getMin() ? tame.getMax() - tame.getMin() : 1;
    double[] shares = MathArrays.normalizeArray(weights, 1);
    double[] outputs = Arrays.stream(targets).map(one -> (one - tame.getMin()) / range).toArray();
    double mean = Algebra.dot(shares, outputs);
    Arrays.setAll(outputs, row -> outputs[row] - mean);
    double deviation = Math.sqrt(Algebra.dot(shares, MathArrays.ebeMultiply(outputs, outputs)));
    // The first output that is clearly not 0 is positive, so a change of sign leaves no trace
    // either.
    double unit =
        Arrays.stream(outputs)
            .filter(one -> Math.abs(one) > deviation / Math.PI)
            .map(one -> Math.copySign(deviation, one))
            .findFirst()
            .orElse(1);
    return new Outcomes(
        targets,
        new boolean[0],
        rounded(MathArrays.scale(1 / unit, outputs)),
        tame.getMin() + mean * range,
        unit * range,
        IntStream.range(0, given.length).filter(row -> given[row] != targets[row]).toArray());
  }

  private static double[] rounded(double[] outputs) {
    return Arrays.stream(outputs).map(one -> Math.rint(one / GRAIN) * GRAIN + 0.0).toArray();
  }

  /** Returns regression or survival. */
  public Task task() {
    return events.length == 0 ? Task.REGRESSION : Task.SURVIVAL;
  }

  /**
   * Returns each row's stratum, counted from the lowest outputs: quartiles of numbers, or else the
   * three tenths that had the event soonest against the rest. Equal outputs share one, and few
   * groups get halves.
   */
  int[] strata(long groups) {

    double[] shares =
        task() == Task.SURVIVAL
            ? new double[] {0.7}
            : groups < 4 * GROUPS_A_STRATUM ? new double[] {0.5} : new double[] {0.25, 0.5, 0.75};
    double[] sorted = Arrays.stream(outputs).sorted().toArray();
    int[] rises =
        IntStream.range(1, sorted.length).filter(at -> sorted[at] > sorted[at - 1]).toArray();
    double[] cuts =
        Arrays.stream(shares)
            .boxed()
            .flatMap(
                share ->
                    Arrays.stream(rises)
                        .boxed()
                        .min(Comparator.comparingDouble(at -> Math.abs(at - share * sorted.length)))
                        .stream())
            .distinct()
            .mapToDouble(at -> sorted[at])
            .toArray();
    return Arrays.stream(outputs)
        .mapToInt(one -> (int) Arrays.stream(cuts).filter(cut -> one >= cut).count())
        .toArray();
  }

  /** Refuses outcomes that tell no two rows apart. */
  void requireLearnable() {
    if (task() == Task.SURVIVAL && !Booleans.contains(events, true)) {
      throw new InputException(
              "all " + targets.length + " times are censored, so there is no event to learn from")
          .withRemedy("check that --event-column is 1 for an event, and not for censoring");
    }
    if (Doubles.min(outputs) == Doubles.max(outputs)) {
      throw new InputException(
          task() == Task.SURVIVAL
              ? "no sample is known to have outlived another's event, so there is nothing to learn"
              : "all "
                  + targets.length
                  + " samples have the target "
                  + targets[0]
                  + ", so there is nothing to learn");
    }
  }

  Outcomes subset(int[] rows) {
    boolean[] kept = new boolean[events.length == 0 ? 0 : rows.length];
    for (int k = 0; k < kept.length; k++) {
      kept[k] = events[rows[k]];
    }
    return new Outcomes(
        Arrays.stream(rows).mapToDouble(row -> targets[row]).toArray(),
        kept,
        Arrays.stream(rows).mapToDouble(row -> outputs[row]).toArray(),
        centre,
        scale,
        wild);
  }
}
