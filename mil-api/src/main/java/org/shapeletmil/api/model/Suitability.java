package org.shapeletmil.api.model;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;

/** Compares data with a model's training data, and words each gross difference. */
final class Suitability {
  /** A length is far off if it is beyond the training lengths by this factor. */
  private static final int LENGTH_FACTOR = 2;

  /** The sizes of bags vary more, and matter less. */
  private static final int BAG_SIZE_FACTOR = 10;

  /** The share of samples of a far-off length that is worth a warning. */
  private static final double ODD_SAMPLES = 0.1;

  /** The share of channels or features with far-off values that is worth a warning. */
  private static final double ODD_COLUMNS = 0.25;

  /** Values have shifted if their median is this many training ranges beyond the range. */
  private static final double SHIFTED = 0.5;

  /** They have grown if a tenth of them is this far beyond. */
  private static final double GROWN = 1.5;

  /** A median this far beyond swamps all other features, so one such is enough. */
  private static final double SWAMPING = 20;

  /** Values have shrunk if their range is this many times narrower. */
  private static final double SHRUNK = 30;

  /** Fewer samples than this may well be quiet, or lie at the edge of the training data. */
  static final int MANY_SAMPLES = 10;

  private static final int LETTERS_SHOWN = 30;

  private final DataProfile training;
  private final Schema schema;
  private final Dataset data;
  private final Spread spread;

  /** Prepares the comparison for data that is aligned to the schema. */
  Suitability(DataProfile training, Schema schema, Dataset data) {
    this.training = training;
    this.schema = schema;
    this.data = data;
    spread = Spread.of(data, schema, Spread.isPooled(schema));
  }

  List<String> warnings() {
    return Stream.of(letters(), lengths(), values()).flatMap(Optional::stream).toList();
  }

  private Optional<String> letters() {
    BitSet known = new BitSet();
    training.letters().codePoints().forEach(known::set);
    int[] unknown = spread.letters().stream().filter(letter -> !known.get(letter)).toArray();
    int all = spread.letters().length();
    if (known.isEmpty() || 2 * unknown.length <= all) {
      return Optional.empty();
    }
    boolean onlyCase =
        IntStream.of(unknown)
                .filter(
                    letter ->
                        known.get(Character.toUpperCase(letter))
                            || known.get(Character.toLowerCase(letter)))
                .count()
            > unknown.length / 2;
    return Optional.of(
        Math.round(100.0 * unknown.length / all)
            + "% of the letters ("
            + shown(IntStream.of(unknown))
            + ") are unknown to the model, which was trained on "
            + shown(known.stream())
            + (onlyCase ? "; check the letter case" : "; check that it is the right data"));
  }

  private static String shown(IntStream letters) {
    List<String> distinct = letters.distinct().sorted().mapToObj(Character::toString).toList();
    return distinct.stream()
        .limit(LETTERS_SHOWN)
        .collect(joining("", "'", distinct.size() > LETTERS_SHOWN ? "...'" : "'"));
  }

  static int sizeFactor(Schema schema) {
    return schema.kind() == DataKind.BAGS ? BAG_SIZE_FACTOR : LENGTH_FACTOR;
  }

  private Optional<String> lengths() {
    long factor = sizeFactor(schema);
    IntSummaryStatistics odd =
        data.samples().stream()
            .mapToInt(Sample::size)
            .filter(
                size -> size * factor < training.shortest() || size > training.longest() * factor)
            .summaryStatistics();
    if (training.longest() == 0 || odd.getCount() < ODD_SAMPLES * data.size()) {
      return Optional.empty();
    }
    String measure =
        switch (schema.kind()) {
          case SERIES -> "number of steps";
          case BAGS -> "number of instances";
          case STRINGS -> "number of letters";
        };
    return Optional.of(
        "in %s of %s %s the %s is %s, but in training it was %s; check that the data is read and cut as it was then"
            .formatted(
                odd.getCount(),
                data.size(),
                schema.kind(),
                measure,
                range(Integer.toString(odd.getMin()), Integer.toString(odd.getMax())),
                range(
                    Integer.toString(training.shortest()), Integer.toString(training.longest()))));
  }

  private Optional<String> values() {
    if (training.lows().length() != spread.columns().size()) {
      return Optional.empty();
    }
    int[] compared =
        IntStream.range(0, spread.columns().size())
            .filter(column -> width(column) > 0 && spread.columns().get(column).length > 0)
            .toArray();
    int[] odd = IntStream.of(compared).filter(this::isFarOff).toArray();
    boolean widespread = odd.length >= ODD_COLUMNS * compared.length;
    return IntStream.of(odd)
        .filter(column -> widespread || (!isBagsAndFew() && beyond(column, 0.5) > SWAMPING))
        .mapToObj(column -> describe(column, odd.length - 1))
        .findFirst();
  }

  /** A rare feature is often huge in the one bag that has it. */
  private boolean isBagsAndFew() {
    return schema.kind() == DataKind.BAGS && data.size() < MANY_SAMPLES;
  }

  private boolean isFarOff(int column) {
    if (data.size() < MANY_SAMPLES) {
      return Math.max(beyond(column, 0.1), beyond(column, 0.9)) > SWAMPING
          || beyond(column, 0.5) > GROWN;
    }
    double own = spread.quantile(column, 1 - Spread.TAIL) - spread.quantile(column, Spread.TAIL);
    // A constant channel is a dead sensor, but a constant feature is often just a rare one.
    boolean mayShrink = own > 0 || schema.kind() == DataKind.SERIES;
    return beyond(column, 0.5) > SHIFTED
        || Math.max(beyond(column, 0.1), beyond(column, 0.9)) > GROWN
        || (mayShrink && own * SHRUNK < width(column));
  }

  /** Returns how many training ranges a quantile lies outside that range; negative inside. */
  private double beyond(int column, double share) {
    double value = spread.quantile(column, share);
    return Math.max(training.lows().get(column) - value, value - training.highs().get(column))
        / width(column);
  }

  private double width(int column) {
    return training.highs().get(column) - training.lows().get(column);
  }

  private String describe(int column, int others) {
    String noun = schema.kind() == DataKind.SERIES ? "channel" : "feature";
    String name =
        schema.names().isEmpty()
            ? Integer.toString(column)
            : "'" + schema.names().get(column) + "'";
    return "most values%s are %s, but in training they were %s%s; check the units and the scaling"
        .formatted(
            spread.columns().size() == 1 ? "" : " of " + noun + " " + name,
            range(
                brief(spread.quantile(column, Spread.TAIL)),
                brief(spread.quantile(column, 1 - Spread.TAIL))),
            range(brief(training.lows().get(column)), brief(training.highs().get(column))),
            others == 0
                ? ""
                : ", and "
                    + others
                    + " more "
                    + noun
                    + (others == 1 ? " is" : "s are")
                    + " far off");
  }

  private static String range(String low, String high) {
    return low.equals(high) ? low : low + " to " + high;
  }

  private static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
    return Math.abs(value) < 1e7 && rounded.scale() < 10
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
