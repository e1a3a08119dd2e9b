package org.shapeletmil.api.data;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/**
 * A time series. NaN marks a gap. Trailing steps at which every channel is NaN are padding and are
 * dropped; a channel shorter than the others ends in a gap.
 */
public final class Series implements Sample {
  private final double[][] channels;

  private final boolean hasGaps;

  private Series(double[][] channels) {
    this.channels = channels;
    hasGaps =
        Arrays.stream(channels).anyMatch(channel -> Arrays.stream(channel).anyMatch(Double::isNaN));
  }

  /** Returns a one-channel series of a copy of the values. */
  public static Series of(double... values) {
    return ofChannels(new double[][] {values});
  }

  /** Returns a series of a copy of the values, indexed by channel and then by time. */
  public static Series ofChannels(double[][] channels) {
    int length = 0;
    for (double[] channel : channels) {
      for (int t = 0; t < channel.length; t++) {
        if (Double.isInfinite(channel[t])) {
          throw new InputException("value " + (t + 1) + " of the series is infinite");
        }
        if (t >= length && !Double.isNaN(channel[t])) {
          length = t + 1;
        }
      }
    }
    if (length == 0) {
      throw new InputException("the series has no values");
    }
    double[][] copy = new double[channels.length][];
    for (int c = 0; c < copy.length; c++) {
      copy[c] = Arrays.copyOf(channels[c], length);
      Arrays.fill(copy[c], Math.min(channels[c].length, length), length, Double.NaN);
    }
    return new Series(copy);
  }

  @Override
  public DataKind kind() {
    return DataKind.SERIES;
  }

  @Override
  public int size() {
    return channels[0].length;
  }

  @Override
  public int dimension() {
    return channels.length;
  }

  /** Returns a copy of one channel. */
  public double[] channel(int channel) {
    return channels[channel].clone();
  }

  /** Returns a copy of the steps {@code from} up to {@code to} of one channel. */
  public double[] channel(int channel, int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return Arrays.copyOfRange(channels[channel], from, to);
  }

  /** Returns whether any value is NaN. */
  public boolean hasGaps() {
    return hasGaps;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series && Arrays.deepEquals(channels, series.channels);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(channels);
  }

  @Override
  public String toString() {
    return "Series[" + dimension() + " x " + size() + "]";
  }
}
