package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;

/**
 * What a model remembers of its training data, to read later files the same way and to notice data
 * that is unlike it. Lengths are exact; values and letters come from a bounded sample.
 *
 * @param reading the training data's {@link Dataset#reading}
 * @param shortest the fewest steps, letters or instances of a sample; 0 if unknown
 * @param longest the most; 0 if unknown
 * @param lows the 1st percentile of each channel or feature, NaN where it had no values. Sparse or
 *     very wide data has one entry, for all its non-zero values. Empty for strings, or if unknown
 * @param highs likewise the 99th percentile
 * @param letters the letters that occurred, in rising order; empty for numbers, or if unknown
 * @param traits for each channel of a series, the ranges of some plain measures such as its level
 *     and its roughness; empty for other data, or if unknown
 * @param familiarity how the samples responded to the model's shapelets. Without it, no sample gets
 *     an {@link Unfamiliarity}
 */
public record DataProfile(
    Map<String, String> reading,
    int shortest,
    int longest,
    ImmutableDoubleArray lows,
    ImmutableDoubleArray highs,
    String letters,
    ImmutableDoubleArray traits,
    Optional<Familiarity> familiarity) {
  /** The profile that records nothing. */
  public static final DataProfile UNKNOWN =
      new DataProfile(Map.of(), 0, 0, ImmutableDoubleArray.of(), ImmutableDoubleArray.of(), "");

  /** Checks that the ranges are ranges. */
  public DataProfile {
    reading = ImmutableSortedMap.copyOf(reading);
    checkArgument(0 <= shortest && shortest <= longest, "the lengths must be a range");
    checkArgument(lows.length() == highs.length(), "one high for each low");
  }

  /** Creates a profile that can judge data only as a whole. */
  public DataProfile(
      Map<String, String> reading,
      int shortest,
      int longest,
      ImmutableDoubleArray lows,
      ImmutableDoubleArray highs,
      String letters) {
    this(
        reading,
        shortest,
        longest,
        lows,
        highs,
        letters,
        ImmutableDoubleArray.of(),
        Optional.empty());
  }

  /** Returns this profile with a {@link #familiarity}. */
  public DataProfile with(Familiarity responses) {
    return new DataProfile(
        reading, shortest, longest, lows, highs, letters, traits, Optional.of(responses));
  }

  /** Describes other data. The familiarity stays, as it is the model's. */
  DataProfile of(Dataset data) {
    IntSummaryStatistics sizes = data.samples().stream().mapToInt(Sample::size).summaryStatistics();
    Spread spread = Spread.of(data, data.schema(), Spread.isPooled(data.schema()));
    return new DataProfile(
        data.reading(),
        sizes.getMin(),
        sizes.getMax(),
        spread.quantiles(Spread.TAIL),
        spread.quantiles(1 - Spread.TAIL),
        spread.alphabet(),
        Trait.rangesOf(data),
        familiarity);
  }
}
