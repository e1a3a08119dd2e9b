package org.shapeletmil.io.internal.time;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How often the readings of one recording came.
 *
 * @param step the time from one to the next; NaN if the times do not tell
 * @param isRegular whether they came at one rate, however roughly they were stamped and however
 *     many were lost
 * @param slack the longest wait in which no regular reading was lost
 * @param pause the longest wait that is no pause
 * @param doubt how far the true step may be from {@code step}, as a share of it
 */
public record Pace(double step, boolean isRegular, double slack, double pause, double doubt) {
  /** A wait of more than this many usual ones is a pause. */
  public static final int PAUSE = 10;

  /** Rates that differ by no more than this share are one, as no two clocks agree. */
  static final double TOLERANCE = 0.03;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** A wait this near to a whole number of steps, in steps, is that number. */
  private static final double NEAR = 1.0 / 3;

  /**
   * Stamps that all stay within a band of this many steps around an even clock are that clock's.
   */
  private static final double BAND = 0.75;

  private static final int TELLING = 12;
  private static final int LONGEST_PACKET = 64;

  /** Bursts that follow each other within this many seconds are packets, and not recordings. */
  private static final int PACKET_SECONDS = 2;

  /**
   * Returns which of some sorted steps all are brought to: a long one, as thinning invents nothing.
   */
  static int commonAmong(int steps) {
    return 3 * steps / 4;
  }

  /**
   * Measures times in the order of their rows. Where they fall, the recording starts again.
   *
   * @param unit the seconds in one of their units; NaN if that is not known
   */
  public static Pace of(double[] times, double unit) {
    double[] waits =
        IntStream.range(1, times.length)
            .mapToDouble(t -> times[t] - times[t - 1])
            .filter(wait -> wait >= 0 && wait < NEVER)
            .toArray();
    double[] sorted = Arrays.stream(waits).filter(wait -> wait > 0).sorted().toArray();
    if (sorted.length == 0) {
      return new Pace(Double.NaN, true, NEVER, NEVER, 0);
    }
    double usual = usualWait(sorted, waits.length, unit > 0 ? unit : 1);
    double[] running = Arrays.stream(waits).filter(wait -> wait <= PAUSE * usual).toArray();
    if (4 * Arrays.stream(running).filter(wait -> wait < usual / PAUSE).count() >= running.length) {
      return ofSharedStamps(running, usual);
    }
    double mean = Arrays.stream(running).average().orElseThrow();
    double longest = Arrays.stream(running).max().orElseThrow();
    double band = band(running, mean);
    if (running.length >= TELLING && band <= BAND * mean) {
      return new Pace(
          mean,
          true,
          Math.max(1.5 * mean, 1.25 * longest),
          PAUSE * usual,
          2 * band / (mean * running.length));
    }
    return DoubleStream.of(usual, sorted[sorted.length / 4])
        .mapToObj(base -> ofMultiples(running, base, PAUSE * usual))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseGet(() -> new Pace(Math.min(usual, mean), false, NEVER, PAUSE * usual, 0));
  }

  /**
   * Readings that are stamped as their packets arrive wait next to nothing, and then for a packet.
   */
  private static double usualWait(double[] sorted, int waits, double unit) {
    double median = sorted[sorted.length / 2];
    double[] far = Arrays.stream(sorted).filter(wait -> wait > PAUSE * median).toArray();
    boolean bursts =
        far.length > 2
            && (far.length + 1) * LONGEST_PACKET >= waits
            && far[3 * far.length / 4] < 2 * far[far.length / 4]
            && Arrays.stream(sorted, 0, sorted.length - far.length).sum() * PAUSE
                < far[far.length / 2] * far.length;
    return bursts && (far[far.length / 2] * unit <= PACKET_SECONDS || 4 * sorted.length < 3 * waits)
        ? far[far.length / 2]
        : median;
  }

  /**
   * A coarse clock gives many readings one stamp. Only the rows between two ticks tell the rate.
   */
  private static Pace ofSharedStamps(double[] waits, double tick) {
    int[] ticks = IntStream.range(0, waits.length).filter(t -> waits[t] >= tick / PAUSE).toArray();
    if (ticks.length < 3) {
      return new Pace(Double.NaN, true, NEVER, PAUSE * tick, 0);
    }
    int rows = ticks[ticks.length - 1] - ticks[0];
    double step = Arrays.stream(waits, ticks[0] + 1, ticks[0] + 1 + rows).sum() / rows;
    return new Pace(step, true, NEVER, PAUSE * tick, 2.0 / rows + 0.5 / ticks.length);
  }

  private static double band(double[] waits, double step) {
    double offset = 0;
    double low = 0;
    double high = 0;
    for (double wait : waits) {
      offset += wait - step;
      low = Math.min(low, offset);
      high = Math.max(high, offset);
    }
    return high - low;
  }

  /** Where readings were lost, nearly all waits are whole numbers of steps, and many are one. */
  private static Optional<Pace> ofMultiples(double[] waits, double base, double pause) {
    DoubleSummaryStatistics single =
        Arrays.stream(waits).filter(wait -> Math.abs(wait / base - 1) <= NEAR).summaryStatistics();
    double step = single.getAverage();
    long odd =
        Arrays.stream(waits)
            .filter(
                wait ->
                    wait > 0 && Math.abs(wait / step - Math.max(1, Math.rint(wait / step))) > NEAR)
            .count();
    if (3 * single.getCount() < waits.length
        || single.getCount() < Math.min(2, waits.length)
        || 10 * odd > waits.length) {
      return Optional.empty();
    }
    double steps = Arrays.stream(waits).map(wait -> Math.max(1, Math.rint(wait / step))).sum();
    double doubt = (single.getMax() - single.getMin()) / (step * single.getCount());
    return Optional.of(
        new Pace(Arrays.stream(waits).sum() / steps, true, (2 - NEAR) * step, pause, doubt));
  }

  /**
   * Returns this pace for rows that are more than its readings, as channels with their own stamps
   * make.
   */
  public Pace staggered() {
    return new Pace(step, false, NEVER, pause, 0);
  }

  /** Returns whether the rows can stand as steps of some length. */
  boolean fits(double target) {
    return isRegular && !(Math.abs(step / target - 1) > TOLERANCE + doubt);
  }

  /** Returns how many steps a wait is, if the readings are regular. */
  long stepsIn(double wait) {
    return wait > slack ? Math.round(wait / step) : 1;
  }
}
