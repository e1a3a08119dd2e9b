package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * A series as the bag of its windows over several channels at once. Each channel is first brought
 * to its usual spread. Normalising centres each channel of a window and scales them all together,
 * so that their proportions stay.
 */
final class JointWindowsView implements View {
  /** A window is constant below this share of its channels' usual spread. */
  private static final double FLAT = 1e-6;

  private final List<WindowedChannel> channels;
  private final double[] spreads;
  private final WindowShape shape;

  JointWindowsView(List<WindowedChannel> channels, double[] spreads) {
    checkArgument(
        Arrays.stream(spreads).allMatch(spread -> spread > 0),
        "the spreads of windows must be positive");
    this.channels = channels;
    this.spreads = spreads;
    shape = channels.get(0).shape();
  }

  @Override
  public DenseInstances instances(Sample sample) {
    int count = shape.count(sample.size());
    double[][] signals = new double[channels.size()][];
    for (int c = 0; c < signals.length; c++) {
      WindowedChannel channel = channels.get(c);
      double[] signal = channel.signal(channel.steps(sample, 0, count));
      double level = channel.level();
      double factor = 1 / spreads[c];
      for (int t = 0; t < signal.length; t++) {
        signal[t] = (signal[t] - level) * factor;
      }
      signals[c] = signal;
    }
    return CopiedWindows.of(signals, shape, count, FLAT);
  }

  @Override
  public Match locate(Sample sample, int instance) {
    return channels.get(0).locate(sample, instance);
  }

  @Override
  public List<Match> locateAll(Sample sample, int instance) {
    return channels.stream().map(channel -> channel.locate(sample, instance)).toList();
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    WindowCredit.spread(channels, (DenseInstances) bag, credit, importance);
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    return overlayAll(sample, instance, pattern).stream().findFirst();
  }

  @Override
  public List<Match> overlayAll(Sample sample, int instance, Instance pattern) {
    if (pattern.dimension() != channels.size() * shape.length()) {
      return List.of();
    }
    List<Stats> windows =
        channels.stream().map(channel -> Stats.of(channel.window(sample, instance))).toList();
    double variance =
        IntStream.range(0, spreads.length)
                .mapToDouble(c -> windows.get(c).populationVariance() / (spreads[c] * spreads[c]))
                .sum()
            / spreads.length;
    double[] values = pattern.toArray();
    List<Match> overlays = new ArrayList<>();
    for (int c = 0; c < spreads.length; c++) {
      double level = shape.normalize() ? windows.get(c).mean() : channels.get(c).level();
      double size = spreads[c] * (shape.normalize() ? Math.sqrt(variance) : 1);
      double[] signal =
          Arrays.stream(values, c * shape.length(), (c + 1) * shape.length())
              .map(value -> level + size * value)
              .toArray();
      overlays.add(channels.get(c).overlay(sample, instance, signal));
    }
    return overlays;
  }
}
