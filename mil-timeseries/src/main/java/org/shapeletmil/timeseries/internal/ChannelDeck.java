package org.shapeletmil.timeseries.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Draws channels in proportion to their shares, the same way every time. */
final class ChannelDeck {
  private final double[] shares;
  private final Random random = new Random(0);

  ChannelDeck(double[] shares) {
    this.shares = shares;
  }

  /** Returns this many different channels, or all there are, in rising order. */
  List<Integer> draw(int count) {
    // Each channel's exponential clock runs at the rate of its share; the first to ring are drawn.
    double[] times =
        Arrays.stream(shares)
            .map(share -> -StrictMath.log(1 - random.nextDouble()) / share)
            .toArray();
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> times[channel]))
        .limit(count)
        .sorted()
        .toList();
  }
}
