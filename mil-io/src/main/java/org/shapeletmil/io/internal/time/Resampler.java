package org.shapeletmil.io.internal.time;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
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

  /** Whether each step is the nearest reading, for {@link TellingRates}. */
  private final boolean picks;

  private final Consumer<double[]> out;
  private final Deque<Reading> near = new ArrayDeque<>();
  private double lastStamp = Double.NaN;
  private double now;
  private long written;

  /** Prepares to write steps of some length; the rows as they stand if that is NaN. */
  Resampler(Pace pace, double target, boolean picks, Consumer<double[]> out) {
    this.picks = picks;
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
      if (picks) {
        Reading nearest =
            Collections.min(
                near, Comparator.comparingDouble(reading -> Math.abs(reading.time() - time)));
        out.accept(
            Math.abs(nearest.time() - time) < width
                ? nearest.values()
                : gap(nearest.values().length));
        continue;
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

  /**
   * Reads the line through the readings: at one point or, if several lie within a step, averaged
   * over it.
   */
  private double blended(double time, int channel) {
    List<Reading> own =
        near.stream()
            .filter(
                reading ->
                    !Double.isNaN(reading.values()[channel])
                        && Math.abs(reading.time() - time) < LOBES * width)
            .toList();
    List<Reading> close =
        own.stream()
            .filter(reading -> Math.abs(reading.time() - time) < (1 - LEAK) * width)
            .toList();
    int reach = close.size() > 2 ? close.size() : 0;
    double sum = 0;
    double weights = 0;
    int next = 1;
    for (int point = -reach; point <= reach; point++) {
      double at = time + width * point / (reach + 1);
      while (next < own.size() && own.get(next).time() < at) {
        next++;
      }
      if (next < own.size()
          && own.get(next - 1).time() <= at
          && own.get(next - 1).time() < own.get(next).time()) {
        Reading before = own.get(next - 1);
        Reading after = own.get(next);
        double share = (at - before.time()) / (after.time() - before.time());
        double weight = reach + 1 - Math.abs(point);
        sum += weight * ((1 - share) * before.values()[channel] + share * after.values()[channel]);
        weights += weight;
      }
    }
    return weights > 0
        ? sum / weights
        : close.stream()
            .mapToDouble(reading -> reading.values()[channel])
            .average()
            .orElse(Double.NaN);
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
