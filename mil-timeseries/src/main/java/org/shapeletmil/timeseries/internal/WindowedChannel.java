package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.view.Match;

/**
 * One channel of a series under a window shape. Gaps are interpolated, and a series shorter than a
 * window is extended by its last value.
 *
 * @param shape the windows
 * @param channel the channel, counted from 0
 * @param centre its usual level in training, which is taken off raw windows
 */
record WindowedChannel(WindowShape shape, int channel, double centre) {
  /** Returns what is taken off the signal in a raw window. */
  double level() {
    return shape.difference() ? 0 : centre;
  }

  /** Returns the steps that some neighbouring windows look at. */
  double[] steps(Sample sample, int window, int count) {
    Series series = (Series) sample;
    int start = shape.start(sample.size(), window);
    int length = (count - 1) * shape.stride() + shape.span();
    if (!series.hasGaps() && start + length <= series.size()) {
      return series.channel(channel, start, start + length);
    }
    double[] values = Gaps.filled(series, channel, centre);
    double[] steps = Arrays.copyOfRange(values, start, start + length);
    Arrays.fill(steps, Math.min(length, values.length - start), length, values[values.length - 1]);
    return steps;
  }

  /** Returns every stride-th of the steps, differenced and smoothed as the shape says. */
  double[] signal(double[] steps) {
    int stride = shape.stride();
    if (shape.lookahead() == 0 && stride == 1) {
      return steps;
    }
    int smooth = shape.smooth();
    double share = 1.0 / smooth;
    double[] signal = new double[(steps.length - shape.lookahead() - 1) / stride + 1];
    if (shape.difference()) {
      for (int u = 0, t = 0; u < signal.length; u++, t += stride) {
        signal[u] = (steps[t + smooth] - steps[t]) * share;
      }
    } else if (smooth <= 4 * stride && stride > 1) {
      for (int u = 0, t = 0; u < signal.length; u++, t += stride) {
        signal[u] = steps[t] + excess(steps, t, smooth) * share;
      }
    } else {
      slide(steps, signal);
    }
    return signal;
  }

  private static double excess(double[] steps, int from, int count) {
    double sum = 0;
    for (int t = from + 1; t < from + count; t++) {
      sum += steps[t] - steps[from];
    }
    return sum;
  }

  private void slide(double[] steps, double[] signal) {
    int smooth = shape.smooth();
    double share = 1.0 / smooth;
    double sum = excess(steps, 0, smooth - 1);
    for (int u = 0, t = 0; u < signal.length; t++) {
      sum += steps[t + smooth - 1] - steps[0];
      if (t == u * shape.stride()) {
        signal[u++] = steps[0] + sum * share;
      }
      sum -= steps[t] - steps[0];
    }
  }

  /** Returns the values of one window, before any normalising. */
  double[] window(Sample sample, int window) {
    double[] signal = signal(steps(sample, window, 1));
    return IntStream.range(0, shape.length()).mapToDouble(j -> signal[j * shape.step()]).toArray();
  }

  /** Returns a window's place, with the sample's own values. */
  Match locate(Sample sample, int window) {
    int start = shape.start(sample.size(), window);
    double[] values =
        ((Series) sample).channel(channel, start, Math.min(sample.size(), start + shape.span()));
    return match(sample, window, j -> values[j * shape.dilation()]);
  }

  /** Returns a window's place, with the curve that has the given signal there. */
  Match overlay(Sample sample, int window, double[] signal) {
    double[] curve = shape.difference() ? integrate(signal, steps(sample, window, 1)) : signal;
    return match(sample, window, j -> curve[j]);
  }

  /** Turns slopes into a curve at the height of the steps it lies over. */
  private double[] integrate(double[] slopes, double[] steps) {
    double[] curve = new double[slopes.length + 1];
    double offset = 0;
    for (int j = 0; j < slopes.length; j++) {
      curve[j + 1] = curve[j] + slopes[j] * shape.dilation();
      offset += (steps[j * shape.dilation()] - curve[j]) / slopes.length;
    }
    for (int j = 0; j < curve.length; j++) {
      curve[j] += offset;
    }
    return curve;
  }

  /** Differences reach one point further than they have values; no match leaves the series. */
  private Match match(Sample sample, int window, IntToDoubleFunction valueAt) {
    int start = shape.start(sample.size(), window);
    int wanted =
        shape.length() + (shape.difference() && shape.smooth() == shape.dilation() ? 1 : 0);
    int points = Math.min(wanted, (sample.size() - 1 - start) / shape.dilation() + 1);
    return new Match(
        start,
        points,
        shape.dilation(),
        channel,
        ImmutableDoubleArray.copyOf(IntStream.range(0, points).mapToDouble(valueAt)),
        "");
  }
}
