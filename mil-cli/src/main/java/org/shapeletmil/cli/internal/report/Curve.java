package org.shapeletmil.cli.internal.report;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Series;

/**
 * A stretch of one channel, at no finer a grain than a picture can show.
 *
 * @param first the first step
 * @param grain the steps that each value stands for
 * @param values the steps themselves, or the least of each run of them
 * @param highs the greatest of each run; empty if the grain is 1
 */
record Curve(int channel, int first, int grain, double[] values, double[] highs) {
  /** Up to here, every step is drawn. */
  static final int MOST_STEPS = 1500;

  private static final int RUNS = 520;

  /** Returns the steps {@code from} up to {@code to}. */
  static Curve of(Series series, int channel, int from, int to) {
    double[] steps = series.channel(channel, from, to);
    if (steps.length <= MOST_STEPS) {
      return new Curve(channel, from, 1, Rounding.forDrawing(steps), new double[0]);
    }
    int grain = IntMath.divide(steps.length, RUNS, RoundingMode.CEILING);
    return new Curve(
        channel,
        from,
        grain,
        Rounding.forDrawing(byRun(steps, grain, DoubleStream::min)),
        Rounding.forDrawing(byRun(steps, grain, DoubleStream::max)));
  }

  /** Sums up each run of values, leaving out gaps. */
  static double[] byRun(
      double[] values, int grain, Function<DoubleStream, OptionalDouble> summary) {
    return IntStream.iterate(0, t -> t < values.length, t -> t + grain)
        .mapToObj(t -> Arrays.stream(values, t, Math.min(values.length, t + grain)))
        .mapToDouble(run -> summary.apply(run.filter(Double::isFinite)).orElse(Double.NaN))
        .toArray();
  }

  /**
   * Returns where a stretch of some length starts if it is centred on a position, within a size.
   */
  static int startAround(int position, int length, int size) {
    return Math.max(0, Math.min(size - length, position - length / 2));
  }
}
