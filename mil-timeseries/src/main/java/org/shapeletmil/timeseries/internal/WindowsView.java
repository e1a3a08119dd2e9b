package org.shapeletmil.timeseries.internal;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/** One channel of a series as the bag of its windows, which are offsets into one array. */
final class WindowsView implements View {
  /**
   * A window is constant, and normalises to zeros, if its standard deviation is below this share of
   * the series' mean absolute deviation. Single precision cannot resolve less.
   */
  private static final double FLAT = 1e-4;

  /** Running sums are in double precision, so they bear this much more than single values do. */
  private static final double RAW_HEADROOM = 1e-2;

  private final WindowedChannel channel;
  private final WindowShape shape;
  private final boolean local;

  /**
   * Creates the view.
   *
   * @param local whether to look past a few huge values when judging which windows are constant
   */
  WindowsView(WindowedChannel channel, boolean local) {
    this.channel = channel;
    this.local = local;
    shape = channel.shape();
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
    double[] steps = channel.steps(sample, 0, count);
    double[] signal = channel.signal(steps);
    if (!shape.normalize()) {
      return raw(signal, count);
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
    double variation = local ? Outliers.dwarfedVariation(signal, spread) : 0;
    if (variation > 0) {
      return copied(signal, 0, 1 / variation, count);
    }
    double noise = Outliers.ROUNDING * (Math.abs(steps[0]) + Math.abs(mean));
    double factor = spread > noise ? 1 / spread : 0;
    float[] data = new float[signal.length];
    for (int t = 0; t < data.length; t++) {
      data[t] = (float) ((signal[t] - mean) * factor);
    }
    return normalised(data, count, Math.max(FLAT, noise * factor));
  }

  private DenseInstances copied(double[] signal, double level, double factor, int count) {
    double[] scaled = Arrays.stream(signal).map(value -> (value - level) * factor).toArray();
    return CopiedWindows.of(new double[][] {scaled}, shape, count, FLAT);
  }

  private DenseInstances raw(double[] signal, int count) {
    int dilation = shape.step();
    double level = channel.level();
    float[] data = new float[signal.length];
    double[] squares = new double[data.length + dilation];
    for (int t = 0; t < data.length; t++) {
      data[t] = (float) (signal[t] - level);
      squares[t + dilation] = squares[t] + (double) data[t] * data[t];
    }
    // Running sums that hold a huge value have lost the small ones after it.
    double largest = 0;
    for (int t = data.length; t < squares.length; t++) {
      largest = squares[t] > largest ? squares[t] : largest;
    }
    if (local && Outliers.dwarfedVariation(signal, RAW_HEADROOM * Math.sqrt(largest)) > 0) {
      return copied(signal, level, 1, count);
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
    int dilation = shape.step();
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

  @Override
  public Match locate(Sample sample, int instance) {
    return channel.locate(sample, instance);
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    WindowCredit.spread(List.of(channel), (DenseInstances) bag, credit, importance);
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    if (pattern.dimension() != shape.length()) {
      return Optional.empty();
    }
    Stats window = Stats.of(channel.window(sample, instance));
    double level = shape.normalize() ? window.mean() : channel.level();
    double size = shape.normalize() ? window.populationStandardDeviation() : 1;
    return Optional.of(
        channel.overlay(
            sample,
            instance,
            Arrays.stream(pattern.toArray()).map(value -> level + size * value).toArray()));
  }
}
