package org.shapeletmil.io.internal.time;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Turns the readings of one run into evenly spaced steps as they come. Readings at the wanted rate
 * stay as they are, with a gap for each that was lost. Others pass a Lanczos filter as wide as the
 * longer of the two steps, so that thinning folds no fast wave into a slow one.
 */
public final class Resampler {
  private static final int LOBES = 3;

  /** A filter whose weights miss their sum by more than this lacks readings, and would ring. */
  private static final double LEAK = 0.02;

  private record Reading(double time, double[] values) {}

  private final Pace pace;
  private final double target;
  private final double width;
  private final Consumer<double[]> out;
  private final Deque<Reading> near = new ArrayDeque<>();
  private double lastStamp = Double.NaN;
  private double now;
  private long written;

  /** Prepares to write steps of some length; the rows as they stand if that is NaN. */
  Resampler(Pace pace, double target, Consumer<double[]> out) {
    this.pace = pace;
    this.target = target;
    this.out = out;
    width = pace.isRegular() ? Math.max(target, pace.step()) : target;
  }

  /** Takes the next reading. */
  public void push(double stamp, double[] values) {
    double wait = stamp - lastStamp;
    lastStamp = stamp;
    if (Double.isNaN(target) || pace.fits(target)) {
      for (long lost = Double.isNaN(target) ? 0 : pace.stepsIn(wait) - 1; lost > 0; lost--) {
        out.accept(gap(values.length));
      }
      out.accept(values);
      return;
    }
    now += Double.isNaN(wait) ? 0 : pace.isRegular() ? pace.stepsIn(wait) * pace.step() : wait;
    near.addLast(new Reading(now, values));
    writeUntil(now - LOBES * width);
  }

  /** Writes the steps that were waiting for later readings. The last reading lasts for its step. */
  public void finish() {
    if (!near.isEmpty()) {
      writeUntil(
          Math.max(
              Double.MIN_VALUE, now + (pace.isRegular() ? pace.step() - target / 4 : target / 2)));
      near.clear();
    }
  }

  static double[] gap(int channels) {
    double[] step = new double[channels];
    Arrays.fill(step, Double.NaN);
    return step;
  }

  private void writeUntil(double end) {
    for (; written * target < end; written++) {
      double time = written * target;
      while (near.size() > 1 && near.getFirst().time() <= time - LOBES * width) {
        near.removeFirst();
      }
      double[] weights =
          near.stream().mapToDouble(reading -> lanczos((reading.time() - time) / width)).toArray();
      double[] step = new double[near.getFirst().values().length];
      Arrays.setAll(step, channel -> filtered(time, channel, weights));
      out.accept(step);
    }
  }

  private double filtered(double time, int channel, double[] weights) {
    double sum = 0;
    double weight = 0;
    int slot = 0;
    for (Reading reading : near) {
      if (!Double.isNaN(reading.values()[channel])) {
        sum += weights[slot] * reading.values()[channel];
        weight += weights[slot];
      }
      slot++;
    }
    return pace.isRegular() && Math.abs(weight * pace.step() / width - 1) < LEAK
        ? sum / weight
        : blended(time, channel);
  }

  /** Averages the readings within a step if there are several, and else joins the two nearest. */
  private double blended(double time, int channel) {
    Reading before = null;
    Reading after = null;
    double sum = 0;
    double weight = 0;
    int count = 0;
    for (Reading reading : near) {
      double distance = Math.abs(reading.time() - time) / width;
      if (!Double.isNaN(reading.values()[channel]) && distance < LOBES) {
        before = reading.time() <= time ? reading : before;
        after = after == null && reading.time() > time ? reading : after;
        sum += Math.max(0, 1 - distance) * reading.values()[channel];
        weight += Math.max(0, 1 - distance);
        count += distance < 1 - LEAK ? 1 : 0;
      }
    }
    if (count > 2 || before == null || after == null) {
      return count == 0 ? Double.NaN : sum / weight;
    }
    double share = (time - before.time()) / (after.time() - before.time());
    return (1 - share) * before.values()[channel] + share * after.values()[channel];
  }

  private static double lanczos(double x) {
    double angle = Math.PI * x;
    return Math.abs(x) >= LOBES
        ? 0
        : Math.abs(x) < 1e-9
            ? 1
            : LOBES * Math.sin(angle) * Math.sin(angle / LOBES) / (angle * angle);
  }
}
