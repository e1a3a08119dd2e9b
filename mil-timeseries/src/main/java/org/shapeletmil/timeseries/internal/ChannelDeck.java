package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewProvider;

/** Draws channels in proportion to their shares, the same way every time. */
final class ChannelDeck {
  private final double[] shares;
  private final Random random = new Random(0);

  ChannelDeck(Dataset training, ViewProvider.Request request) {
    shares =
        Doubles.toArray(
            request.channelShares().isEmpty()
                ? Collections.nCopies(training.schema().dimension(), 1.0)
                : request.channelShares());
  }

  /** Returns some views a number of times, each time on one channel. */
  List<Spec> deal(List<Spec> views, int turns) {
    return Collections.nCopies(turns, views).stream()
        .flatMap(List::stream)
        .map(view -> shares.length == 1 ? view : view.with("channel", draw(1).get(0)))
        .toList();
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
