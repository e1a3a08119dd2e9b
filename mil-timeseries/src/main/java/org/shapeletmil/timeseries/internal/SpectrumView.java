package org.shapeletmil.timeseries.internal;

import java.util.function.Function;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.StagedView;

/**
 * One channel of a series as a single instance: the roots of its Fourier magnitudes, averaged over
 * equal parts of a band. The roots keep the strongest frequency from deciding every distance.
 *
 * @param from the band's lowest frequency, in cycles a step
 * @param to its highest
 * @param length the number of parts
 * @param channel the channel, counted from 0
 */
record SpectrumView(double from, double to, int length, int channel)
    implements StagedView<double[]> {
  /** Gives the roots of all magnitudes. */
  private record Roots(int channel) implements Function<Sample, double[]> {
    @Override
    public double[] apply(Sample sample) {
      double[] values = Gaps.filled(sample, channel, 0);
      double level = values[0];
      double sum = 0;
      for (double value : values) {
        sum += value - level;
      }
      double mean = sum / values.length;
      // Noise then has the same strength in a series of any length.
      double scale = 1 / Math.sqrt(values.length);
      for (int t = 0; t < values.length; t++) {
        values[t] = (values[t] - level - mean) * scale;
      }
      double[] roots = Fourier.powers(values);
      for (int k = 0; k < roots.length; k++) {
        roots[k] = Math.sqrt(Math.sqrt(roots[k]));
      }
      return roots;
    }
  }

  @Override
  public Function<Sample, double[]> stage() {
    return new Roots(channel);
  }

  @Override
  public Instances finish(double[] roots) {
    int highest = roots.length - 1;
    float[] parts = new float[length];
    for (int j = 0; j < length; j++) {
      int first = Math.min(highest, 1 + (int) (2 * highest * edge(j)));
      int last = Math.min(highest, Math.max(first, (int) (2 * highest * edge(j + 1))));
      double sum = 0;
      for (int k = first; k <= last; k++) {
        sum += roots[k];
      }
      parts[j] = (float) (sum / (last - first + 1));
    }
    return DenseInstances.ofRows(parts, length);
  }

  private double edge(int part) {
    return from + (to - from) * part / length;
  }

  /** A frequency has no place in time. */
  @Override
  public Match locate(Sample sample, int instance) {
    return IntervalsView.stretch(sample, channel, 0, sample.size());
  }
}
