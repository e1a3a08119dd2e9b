package org.shapeletmil.timeseries.internal;

import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * A series as the bag of its windows, which are offsets into one array. Gaps are interpolated, and
 * a series shorter than a window is extended by its last value.
 */
final class WindowsView implements View {
  /**
   * A window is constant, and normalises to zeros, if its standard deviation is below this share of
   * the series' mean absolute deviation. Single precision cannot resolve less.
   */
  private static final double FLAT = 1e-4;

  /** It is also constant below this share of the values' size: then it varies only by rounding. */
  private static final double ROUNDING = 1e-12;

  private final WindowShape shape;
  private final double centre;

  /** Creates the view; {@code centre} is the channel's mean in training, taken off raw windows. */
  WindowsView(WindowShape shape, double centre) {
    this.shape = shape;
    this.centre = centre;
  }

  int count(Sample sample) {
    return shape.count(sample.size());
  }

  int length() {
    return shape.length();
  }

  @Override
  public DenseInstances instances(Sample sample) {
    int count = count(sample);
    double[] steps = steps(sample, shape.firstStart(sample.size()), count - 1 + shape.span());
    double[] signal = signal(steps);
    float[] data = new float[signal.length];
    if (!shape.normalize()) {
      double level = shape.difference() ? 0 : centre;
      for (int t = 0; t < data.length; t++) {
        data[t] = (float) (signal[t] - level);
      }
      return raw(data, count);
    }
    double mean = 0;
    for (double value : signal) {
      mean += value;
    }
    mean /= signal.length;
    double spread = 0;
    for (double value : signal) {
      spread += Math.abs(value - mean);
    }
    spread /= signal.length;
    double noise = ROUNDING * (Math.abs(steps[0]) + Math.abs(mean));
    double factor = spread > noise ? 1 / spread : 0;
    for (int t = 0; t < data.length; t++) {
      data[t] = (float) ((signal[t] - mean) * factor);
    }
    return normalised(data, count, Math.max(FLAT, noise * factor));
  }

  private DenseInstances raw(float[] data, int count) {
    int dilation = shape.dilation();
    double[] squares = new double[data.length + dilation];
    for (int t = 0; t < data.length; t++) {
      squares[t + dilation] = squares[t] + (double) data[t] * data[t];
    }
    int reach = shape.length() * dilation;
    float[] squaredNorms = new float[count];
    for (int i = 0; i < count; i++) {
      squaredNorms[i] = (float) (squares[i + reach] - squares[i]);
    }
    float[] scale = new float[count];
    Arrays.fill(scale, 1);
    return new DenseInstances(
        data, count, shape.length(), 1, dilation, new float[count], scale, squaredNorms);
  }

  /** Takes each window's mean and variance from running sums along the dilation. */
  private DenseInstances normalised(float[] data, int count, double flat) {
    int dilation = shape.dilation();
    double[] sums = new double[data.length + dilation];
    double[] squares = new double[sums.length];
    for (int t = 0; t < data.length; t++) {
      double value = data[t];
      sums[t + dilation] = sums[t] + value;
      squares[t + dilation] = squares[t] + value * value;
    }
    float[] shift = new float[count];
    float[] scale = new float[count];
    float[] squaredNorms = new float[count];
    Arrays.fill(squaredNorms, shape.length());
    int reach = shape.length() * dilation;
    double share = 1.0 / shape.length();
    double least = flat * flat;
    for (int i = 0; i < count; i++) {
      double mean = (sums[i + reach] - sums[i]) * share;
      double variance = (squares[i + reach] - squares[i]) * share - mean * mean;
      shift[i] = (float) mean;
      scale[i] = (float) variance;
      if (!(variance > least)) {
        scale[i] = Float.POSITIVE_INFINITY;
        squaredNorms[i] = 0;
      }
    }
    // In a loop of its own the square root is vectorised.
    for (int i = 0; i < count; i++) {
      scale[i] = 1 / (float) Math.sqrt(scale[i]);
    }
    return new DenseInstances(data, count, shape.length(), 1, dilation, shift, scale, squaredNorms);
  }

  /** Returns a stretch of the channel without gaps, extended by its last value. */
  private double[] steps(Sample sample, int start, int length) {
    Series series = (Series) sample;
    if (!series.hasGaps() && start + length <= series.size()) {
      return series.channel(shape.channel(), start, start + length);
    }
    double[] values = series.channel(shape.channel());
    Gaps.fill(values, centre);
    double[] steps = Arrays.copyOfRange(values, start, start + length);
    Arrays.fill(steps, Math.min(length, values.length - start), length, values[values.length - 1]);
    return steps;
  }

  /** Returns the steps, differenced and smoothed as the shape says. */
  private double[] signal(double[] steps) {
    if (shape.lookahead() == 0) {
      return steps;
    }
    int smooth = shape.smooth();
    double share = 1.0 / smooth;
    double[] signal = new double[steps.length - shape.lookahead()];
    if (shape.difference()) {
      for (int t = 0; t < signal.length; t++) {
        signal[t] = (steps[t + smooth] - steps[t]) * share;
      }
      return signal;
    }
    double sum = 0;
    for (int t = 0; t < smooth - 1; t++) {
      sum += steps[t] - steps[0];
    }
    for (int t = 0; t < signal.length; t++) {
      sum += steps[t + smooth - 1] - steps[0];
      signal[t] = steps[0] + sum * share;
      sum -= steps[t] - steps[0];
    }
    return signal;
  }

  @Override
  public Match locate(Sample sample, int instance) {
    double[] values = ((Series) sample).channel(shape.channel());
    return match(sample, instance, (start, j) -> values[start + j * shape.dilation()]);
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    if (pattern.dimension() != shape.length()) {
      return Optional.empty();
    }
    double[] steps = steps(sample, shape.firstStart(sample.size()) + instance, shape.span());
    double[] signal = signal(steps);
    Stats window =
        Stats.of(IntStream.range(0, shape.length()).mapToDouble(j -> signal[j * shape.dilation()]));
    double level = shape.normalize() ? window.mean() : shape.difference() ? 0 : centre;
    double size = shape.normalize() ? window.populationStandardDeviation() : 1;
    double[] values = Arrays.stream(pattern.toArray()).map(value -> level + size * value).toArray();
    double[] curve = shape.difference() ? integrate(values, steps) : values;
    return Optional.of(match(sample, instance, (start, j) -> curve[j]));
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
  private Match match(Sample sample, int instance, PointValue value) {
    int start = shape.firstStart(sample.size()) + instance;
    int wanted =
        shape.length() + (shape.difference() && shape.smooth() == shape.dilation() ? 1 : 0);
    int points = Math.min(wanted, (sample.size() - 1 - start) / shape.dilation() + 1);
    ImmutableDoubleArray values =
        ImmutableDoubleArray.copyOf(
            IntStream.range(0, points).mapToDouble(j -> value.at(start, j)));
    return new Match(start, points, shape.dilation(), shape.channel(), values, "");
  }

  private interface PointValue {
    double at(int start, int point);
  }
}
