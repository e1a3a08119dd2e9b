package org.shapeletmil.api.model;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

/** A plain measure of one channel of a series. It is NaN where the channel cannot show it. */
enum Trait {
  MISSING("has values where training had none", "is mostly missing"),
  CONSTANT("varies, unlike in training", "is constant"),
  SPREAD("varies far less, as in other units", "varies far more, as in other units"),
  LEVEL("lies far lower", "lies far higher"),
  ROUGHNESS("is far smoother", "is far noisier"),
  SKEW(
      "peaks downwards more, as if its sign were reversed",
      "peaks upwards more, as if its sign were reversed");

  /**
   * A profile holds the least value, the largest and the margin beyond them, for each channel and
   * trait.
   */
  static final int NUMBERS = 3 * values().length;

  private static final ImmutableList<Trait> ALL = ImmutableList.copyOf(values());

  private static final int MOST_CHANNELS = 256;
  private static final int MOST_SAMPLES = 512;

  /** A margin is this share of the range, and more the fewer samples showed that. */
  private static final double MARGIN = 0.1;

  private static final double FEW = 10;

  /** A spread below this share of the level is rounding. */
  private static final double ROUNDING = 1e-12;

  private final String low;
  private final String high;

  Trait(String low, String high) {
    this.low = low;
    this.high = high;
  }

  /** Returns all traits of a channel, in order. */
  private static double[] of(double[] values) {
    int count = 0;
    double sum = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        count++;
        sum += value;
      }
    }
    double mean = sum / count;
    double squares = 0;
    double cubes = 0;
    double steps = 0;
    double last = Double.NaN;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        squares += (value - mean) * (value - mean);
        cubes += (value - mean) * (value - mean) * (value - mean);
        steps += Double.isNaN(last) ? 0 : Math.abs(value - last);
        last = value;
      }
    }
    boolean varies = steps > ROUNDING * count * Math.abs(mean);
    double deviation = varies ? Math.sqrt(squares / count) : Double.NaN;
    double skew = cubes / squares / deviation;
    return new double[] {
      1 - count / (double) values.length,
      count < 2 ? Double.NaN : varies ? 0 : 1,
      StrictMath.log(deviation),
      mean,
      StrictMath.log(steps / (count - 1) / deviation),
      Math.copySign(StrictMath.log(Math.abs(skew) + Math.sqrt(skew * skew + 1)), skew)
    };
  }

  /** Returns the numbers that a profile holds; none unless the data is series of a few channels. */
  static ImmutableDoubleArray rangesOf(Dataset data) {
    ImmutableDoubleArray.Builder ranges = ImmutableDoubleArray.builder();
    int channels = data.schema().dimension();
    for (int c = 0;
        c < channels && channels <= MOST_CHANNELS && data.kind() == DataKind.SERIES;
        c++) {
      int channel = c;
      List<double[]> all =
          Spread.scattered(data.size(), MOST_SAMPLES)
              .mapToObj(row -> of(((Series) data.sample(row)).channel(channel)))
              .toList();
      double deviation = StrictMath.exp(SPREAD.among(all).getAverage());
      for (Trait trait : values()) {
        DoubleSummaryStatistics seen = trait.among(all);
        double least =
            switch (trait) {
              case MISSING, CONSTANT -> 0.5;
              case LEVEL -> MARGIN * deviation;
              default -> MARGIN;
            };
        double margin = least + (seen.getMax() - seen.getMin()) * (MARGIN + FEW / seen.getCount());
        boolean known = seen.getCount() > 0 && Double.isFinite(margin);
        ranges
            .add(known ? seen.getMin() : Double.NaN)
            .add(known ? seen.getMax() : Double.NaN)
            .add(known ? margin : Double.NaN);
      }
    }
    return ranges.build();
  }

  private DoubleSummaryStatistics among(List<double[]> all) {
    return all.stream()
        .mapToDouble(one -> one[ALL.indexOf(this)])
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /**
   * Scores a series by how many margins its furthest trait lies outside the range. The first that
   * is beyond one is the cause.
   */
  static Unfamiliarity judge(Series series, ImmutableDoubleArray ranges, List<String> names) {
    double score = 0;
    String cause = "";
    for (int c = 0; c < ranges.length() / NUMBERS; c++) {
      double[] own = of(series.channel(c));
      for (int t = 0; t < own.length; t++) {
        Trait trait = ALL.get(t);
        int at = c * NUMBERS + 3 * t;
        double value = own[t];
        double beyond =
            Math.max(ranges.get(at) - value, value - ranges.get(at + 1)) / ranges.get(at + 2);
        if (beyond > 1 && cause.isEmpty()) {
          cause =
              (series.dimension() == 1
                      ? "it"
                      : "channel " + (names.isEmpty() ? c : "'" + names.get(c) + "'"))
                  + " "
                  + (trait == MISSING && value == 1
                      ? "has no values"
                      : value < ranges.get(at) ? trait.low : trait.high);
        }
        score = beyond > score ? beyond : score;
      }
    }
    return new Unfamiliarity(score, cause);
  }
}
