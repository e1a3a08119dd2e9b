package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/**
 * The values or letters in a bounded sample of a data set.
 *
 * @param columns the sorted values of each channel or feature, or one column that pools all
 *     non-zero values
 * @param letters the letters of strings, with repeats
 */
record Spread(List<double[]> columns, ImmutableIntArray letters) {
  /** The share of values on either side of a robust range. */
  static final double TAIL = 0.01;

  private static final int MOST_SAMPLES = 128;
  private static final int MOST_PLACES = 256;
  private static final int MOST_VALUES = 1 << 18;
  private static final int MOST_COLUMNS = 4096;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** Returns whether data of this schema is too sparse or wide for a range of each feature. */
  static boolean isPooled(Schema schema) {
    return schema.sparse() || schema.dimension() > MOST_COLUMNS;
  }

  /** Samples data that fits a schema. */
  static Spread of(Dataset data, Schema schema, boolean pooled) {
    List<Sample> samples = scattered(data.size(), MOST_SAMPLES).mapToObj(data::sample).toList();
    if (schema.kind() == DataKind.STRINGS) {
      return new Spread(
          List.of(), ImmutableIntArray.copyOf(samples.stream().flatMapToInt(Spread::lettersOf)));
    }
    int width = Math.min(schema.dimension(), MOST_COLUMNS);
    int places = Math.max(1, Math.min(MOST_PLACES, MOST_VALUES / (samples.size() * width)));
    List<DoubleStream.Builder> columns =
        Stream.generate(DoubleStream::builder).limit(pooled ? 1 : width).toList();
    for (Sample sample : samples) {
      for (double[] values : valuesAt(sample, scattered(sample.size(), places).toArray(), pooled)) {
        if (pooled) {
          scattered(values.length, MOST_COLUMNS)
              .mapToDouble(j -> values[j])
              .filter(value -> value != 0)
              .forEach(columns.get(0));
        } else {
          for (int j = 0; j < width; j++) {
            columns.get(j).accept(j < values.length ? values[j] : 0);
          }
        }
      }
    }
    return new Spread(
        columns.stream()
            .map(column -> column.build().filter(Double::isFinite).sorted().toArray())
            .toList(),
        ImmutableIntArray.of());
  }

  /** Returns the value below which a share of one column lies; NaN if it is empty. */
  double quantile(int column, double share) {
    double[] sorted = columns.get(column);
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  ImmutableDoubleArray quantiles(double share) {
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, columns.size()).mapToDouble(column -> quantile(column, share)));
  }

  /** Returns the distinct letters in rising order. */
  String alphabet() {
    int[] distinct = letters.stream().distinct().sorted().toArray();
    return new String(distinct, 0, distinct.length);
  }

  private static IntStream lettersOf(Sample sample) {
    int[] letters = ((Sequence) sample).text().codePoints().toArray();
    return scattered(letters.length, MOST_VALUES / MOST_SAMPLES).map(t -> letters[t]);
  }

  private static double[][] valuesAt(Sample sample, int[] places, boolean storedOnly) {
    double[][] values = new double[places.length][];
    if (sample instanceof Bag bag) {
      // A lazy bag is read once.
      Bag chosen = bag.select(places);
      Arrays.setAll(values, storedOnly ? chosen::values : chosen::instance);
    } else {
      Arrays.setAll(values, i -> step((Series) sample, places[i]));
    }
    return values;
  }

  private static double[] step(Series series, int step) {
    double[] values = new double[series.dimension()];
    for (int channel = 0; channel < values.length; channel++) {
      values[channel] = series.channel(channel, step, step + 1)[0];
    }
    return values;
  }

  /** Returns rising positions that cover a range evenly, yet keep in step with no period in it. */
  static IntStream scattered(int size, int most) {
    int strata = Math.min(size, most);
    return IntStream.range(0, strata)
        .map(
            i -> {
              long from = (long) i * size / strata;
              long to = (i + 1L) * size / strata;
              return (int) (from + (long) ((to - from) * ((i * GOLDEN_RATIO) % 1)));
            });
  }
}
