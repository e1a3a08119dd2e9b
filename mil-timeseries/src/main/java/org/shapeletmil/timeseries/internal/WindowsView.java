package org.shapeletmil.timeseries.internal;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.StagedView;

/** One channel of a series as the bag of its windows, which are offsets into one array. */
final class WindowsView implements StagedView<WindowsView.Signal> {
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
  private final Filter filter;

  /**
   * Creates the view.
   *
   * @param local whether to look past a few huge values when judging which windows are constant
   */
  WindowsView(WindowedChannel channel, boolean local) {
    this.channel = channel;
    this.local = local;
    shape = channel.shape();
    filter = new Filter(new WindowedChannel(shape.raw(), channel.channel(), channel.centre()));
  }

  int count(Sample sample) {
    return shape.count(sample.size());
  }

  int length() {
    return shape.length();
  }

  /**
   * What some windows are cut from, raw or normalised.
   *
   * @param count the number of windows
   * @param first the first step that they look at
   */
  record Signal(double[] values, int count, double first) {}

  private record Filter(WindowedChannel channel) implements Function<Sample, Signal> {
    @Override
    public Signal apply(Sample sample) {
      int count = channel.shape().count(sample.size());
      double[] steps = channel.steps(sample, 0, count);
      return new Signal(channel.signal(steps), count, steps[0]);
    }
  }

  @Override
  public Function<Sample, Signal> stage() {
    return filter;
  }

  @Override
  public DenseInstances instances(Sample sample) {
    return finish(filter.apply(sample));
  }

  @Override
  public DenseInstances finish(Signal staged) {
    double[] signal = staged.values();
    int count = staged.count();
    if (!shape.normalize()) {
      return raw(signal, count);
    }

    double mean = mean(signal);
    double spread = meanDeviation(signal, mean);
    double variation = local ? Outliers.dwarfedVariation(signal, spread) : 0;
    if (variation > 0) {
      return copied(signal, 0, 1 / variation, count);
    }
    double noise = Outliers.ROUNDING * (Math.abs(staged.first()) + Math.abs(mean));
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

  /** Four sums, because one would wait for each addition in turn. */
  static double mean(double[] signal) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int t = 0;
    for (; t < signal.length - 3; t += 4) {
      a += signal[t];
      b += signal[t + 1];
      c += signal[t + 2];
      d += signal[t + 3];
    }
    for (; t < signal.length; t++) {
      a += signal[t];
    }
    return ((a + b) + (c + d)) / signal.length;
  }

  private static double meanDeviation(double[] signal, double mean) {
    double sum = 0;
    int t = 0;
    for (; t < signal.length - 3; t += 4) {
      sum +=
          (Math.abs(signal[t] - mean) + Math.abs(signal[t + 1] - mean))
              + (Math.abs(signal[t + 2] - mean) + Math.abs(signal[t + 3] - mean));
    }
    for (; t < signal.length; t++) {
      sum += Math.abs(signal[t] - mean);
    }
    return sum / signal.length;
  }

  private DenseInstances raw(double[] signal, int count) {
    double level = channel.level();
    float[] data = new float[signal.length];
    for (int t = 0; t < data.length; t++) {
      data[t] = (float) (signal[t] - level);
    }
    float[] squaredNorms = new float[count];
    double largest = 0;
    for (int first = 0; first < Math.min(count, shape.step()); first++) {
      double added = slideSquares(data, first, squaredNorms);
      largest = added > largest ? added : largest;
    }
    // Running sums that hold a huge value have lost the small ones after it.
    if (local && Outliers.dwarfedVariation(signal, RAW_HEADROOM * Math.sqrt(largest)) > 0) {
      return copied(signal, level, 1, count);
    }
    float[] scale = new float[count];
    Arrays.fill(scale, 1);
    return new DenseInstances(
        data, count, shape.length(), 1, shape.step(), new float[count], scale, squaredNorms);
  }

  /**
   * Sums the squares of the windows that follow one along the dilation, and returns the sum of all
   * their squares.
   */
  private double slideSquares(float[] data, int first, float[] squaredNorms) {
    int step = shape.step();
    int last = (shape.length() - 1) * step;
    double added = 0;
    for (int t = first; t < first + last; t += step) {
      added += (double) data[t] * data[t];
    }
    double dropped = 0;
    for (int i = first; i < squaredNorms.length; i += step) {
      double entering = data[i + last];
      double leaving = data[i];
      added += entering * entering;
      squaredNorms[i] = (float) (added - dropped);
      dropped += leaving * leaving;
    }
    return added;
  }

  private DenseInstances normalised(float[] data, int count, double flat) {
    float[] shift = new float[count];
    float[] scale = new float[count];
    for (int first = 0; first < Math.min(count, shape.step()); first++) {
      slideMoments(data, first, shift, scale);
    }
    float[] squaredNorms = new float[count];
    float length = shape.length();
    float least = (float) (flat * flat);
    for (int i = 0; i < count; i++) {
      if (scale[i] > least) {
        squaredNorms[i] = length;
      } else {
        scale[i] = Float.POSITIVE_INFINITY;
      }
    }
    // In a loop of its own the square root is vectorised.
    for (int i = 0; i < count; i++) {
      scale[i] = 1 / (float) Math.sqrt(scale[i]);
    }
    return new DenseInstances(
        data, count, shape.length(), 1, shape.step(), shift, scale, squaredNorms);
  }

  /** Finds the means and variances of the windows that follow one along the dilation. */
  private void slideMoments(float[] data, int first, float[] means, float[] variances) {
    int step = shape.step();
    int last = (shape.length() - 1) * step;
    double share = 1.0 / shape.length();
    double added = 0;
    double addedSquares = 0;
    for (int t = first; t < first + last; t += step) {
      double value = data[t];
      added += value;
      addedSquares += value * value;
    }
    double dropped = 0;
    double droppedSquares = 0;
    for (int i = first; i < means.length; i += step) {
      double entering = data[i + last];
      double leaving = data[i];
      added += entering;
      addedSquares += entering * entering;
      double mean = (added - dropped) * share;
      means[i] = (float) mean;
      variances[i] = (float) ((addedSquares - droppedSquares) * share - mean * mean);
      dropped += leaving;
      droppedSquares += leaving * leaving;
    }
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
