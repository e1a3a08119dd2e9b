package org.shapeletmil.api.model;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/**
 * Compares one sample with a model's training data: by its responses, its size, and its values or
 * letters.
 */
record SampleCheck(DataProfile training, Schema schema) {
  /** So many letters or instances show what is plainly wrong. */
  private static final int LOOKED_AT = 64;

  /** Values are in other units if their size is off by this factor. */
  private static final double OTHER_UNITS = 5;

  /** The score of a bag that is empty or constant. */
  private static final double PLAIN = 2;

  private static final int FEWEST_TO_BE_CONSTANT = 8;

  Unfamiliarity of(Sample sample, double[] responses) {
    if (training.familiarity().isEmpty()) {
      return Unfamiliarity.UNKNOWN;
    }
    Familiarity usual = training.familiarity().get();
    Unfamiliarity size = size(sample.size());
    Unfamiliarity plain =
        sample instanceof Series series
            ? Trait.judge(series, training.traits(), schema.names())
            : sample instanceof Sequence string ? letters(string.text()) : emptiness((Bag) sample);
    double score =
        Doubles.max(
            usual.distance(usual.point(responses)) / usual.limit(), size.score(), plain.score());
    return new Unfamiliarity(
        score,
        score <= 1
            ? ""
            : size.isFlagged()
                ? size.cause()
                : plain.isFlagged() ? plain.cause() : likelyCause(sample));
  }

  private Unfamiliarity size(int size) {
    double factor =
        Math.max(
            training.shortest() / (double) size, size / (double) Math.max(1, training.longest()));
    boolean bags = schema.kind() == DataKind.BAGS;
    return new Unfamiliarity(
        training.longest() == 0 ? 0 : (factor - 1) / (Suitability.sizeFactor(schema) - 1),
        size < training.shortest()
            ? (bags ? "it is far smaller" : "it is far shorter")
            : (bags ? "it is far larger" : "it is far longer"));
  }

  private Unfamiliarity letters(String text) {
    int looked = Math.min(LOOKED_AT, text.length());
    int unknown = 0;
    for (int k = 0; k < looked && !training.letters().isEmpty(); k++) {
      unknown +=
          training.letters().indexOf(text.charAt((int) ((long) k * text.length() / looked))) < 0
              ? 1
              : 0;
    }
    return new Unfamiliarity(
        2.0 * unknown / Math.max(1, looked), "most of its letters are unknown");
  }

  /** One instance clears nearly every bag, so few are read again. */
  private static Unfamiliarity emptiness(Bag bag) {
    if (bag.isSparse() || fault(bag.instance(bag.size() / 2)).isEmpty()) {
      return new Unfamiliarity(0, "");
    }
    double[] values = someValues(bag);
    String fault = fault(values);
    boolean telling = values.length >= FEWEST_TO_BE_CONSTANT || Double.isNaN(values[0]);
    return new Unfamiliarity(telling && !fault.isEmpty() ? PLAIN : 0, fault);
  }

  private static String fault(double[] values) {
    int known = 0;
    boolean constant = values.length > 1;
    for (double value : values) {
      known += Double.isNaN(value) ? 0 : 1;
      constant &= value == values[0];
    }
    return known == 0 ? "it has no values" : constant ? "it is constant" : "";
  }

  private static double[] someValues(Bag bag) {
    Bag some = bag.select(Spread.scattered(bag.size(), LOOKED_AT).toArray());
    return IntStream.range(0, some.size())
        .mapToObj(some::values)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private String likelyCause(Sample sample) {
    if (sample instanceof Sequence string) {
      return string.text().codePoints().distinct().count() == 1
          ? "it is one letter throughout"
          : "";
    }
    double[] all = sample instanceof Bag bag ? someValues(bag) : new double[0];
    DoubleSummaryStatistics known = Arrays.stream(all).filter(Double::isFinite).summaryStatistics();
    if (all.length == 0 || 2 * known.getCount() <= all.length) {
      return all.length == 0 ? "" : "it is mostly missing";
    }
    double ratio =
        Math.max(known.getMax(), -known.getMin())
            / DoubleStream.concat(training.lows().stream(), training.highs().stream())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(Double.NaN);
    return ratio > OTHER_UNITS
        ? "its values are far larger, as in other units"
        : ratio < 1 / OTHER_UNITS ? "its values are far smaller, as in other units" : "";
  }
}
