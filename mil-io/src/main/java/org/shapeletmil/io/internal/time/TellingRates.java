package org.shapeletmil.io.internal.time;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Training series whose rate goes with their class, as when each class came from its own device.
 * One step for all is then not enough: a filter leaves the faster series with less noise, and equal
 * numbers of rows leave them shorter. So readings are picked, as a slower device would have taken
 * them, and the classes are cut to one length.
 */
public final class TellingRates {
  /** What the user is told. */
  public static final String WARNING =
      "the sampling rate goes with the class, so series are thinned without a filter and cut to one duration, to hide it; other traces of the device may remain; --interval turns this off";

  /** The key of {@link ReadOptions#expectedReading} by which a folder asks this of its files. */
  private static final String PICK = "pick";

  private static final int LEAST_FOR_A_RATE = 4;

  private TellingRates() {}

  /**
   * Returns whether the steps of some series foretell at least half of what their labels leave
   * open.
   */
  public static boolean areAmong(List<Double> steps, List<String> labels, ReadOptions options) {
    if (labels.size() != steps.size()
        || options.expectedSchema().isPresent()
        || options.interval().isPresent()) {
      return false;
    }
    List<Multiset<String>> rates = new ArrayList<>();
    double from = 0;
    for (int row :
        IntStream.range(0, steps.size())
            .boxed()
            .sorted(Comparator.comparing(steps::get))
            .toList()) {
      if (rates.isEmpty() || steps.get(row) > from * (1 + 2 * Pace.TOLERANCE)) {
        from = steps.get(row);
        rates.add(HashMultiset.create());
      }
      rates.get(rates.size() - 1).add(labels.get(row));
    }
    int guessed = most(HashMultiset.create(labels));
    return rates.size() * LEAST_FOR_A_RATE <= labels.size()
        && guessed < labels.size()
        && 2 * rates.stream().mapToInt(TellingRates::most).sum() >= guessed + labels.size();
  }

  private static int most(Multiset<String> labels) {
    return labels.entrySet().stream().mapToInt(Multiset.Entry::getCount).max().orElse(0);
  }

  /** Returns the options under which readings are picked. */
  public static ReadOptions picking(ReadOptions options) {
    return options.toBuilder()
        .expectedReading(
            ImmutableMap.<String, String>builder()
                .putAll(options.expectedReading())
                .put(PICK, "")
                .buildKeepingLast())
        .build();
  }

  /** Returns whether options are those of {@link #picking}. */
  public static boolean picks(ReadOptions options) {
    return options.expectedReading().containsKey(PICK);
  }

  /** Returns labelled series, none of them longer than each class has one. */
  public static Dataset levelled(Dataset data) {
    int[] longest = new int[data.classes().size()];
    IntStream.range(0, data.size())
        .forEach(
            row ->
                longest[data.classOf(row)] =
                    Math.max(longest[data.classOf(row)], data.sample(row).size()));
    int limit = Ints.min(longest);
    return Timeline.each(
        data,
        (series, row) ->
            Series.ofChannels(
                IntStream.range(0, series.dimension())
                    .mapToObj(c -> series.channel(c, 0, Math.min(limit, series.size())))
                    .toArray(double[][]::new)));
  }
}
