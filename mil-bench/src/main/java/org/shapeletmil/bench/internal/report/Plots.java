package org.shapeletmil.bench.internal.report;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shapeletmil.bench.internal.run.Measurement;

/** The figures of the HTML report, as inline SVG. */
final class Plots {
  /** Okabe and Ito's colour-blind-safe colours. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final String PUBLISHED_COLOUR = "#888888";
  private static final int LABEL_WIDTH = 230;
  private static final int LONGEST_LABEL = 32;
  private static final int AXIS_WIDTH = 560;
  private static final int ROW = 20;
  private static final int SQUARE = 200;
  private static final int MOST_PAIRS = 24;

  private Plots() {}

  /** Returns the figures that the comparison has data for. */
  static String of(Comparison comparison) {
    List<Column> accuracy = comparison.columns(Measurement.ACCURACY);
    List<Column> times =
        comparison.columns(Measurement.FIT_SECONDS).stream().filter(Column::ours).toList();
    if (times.stream().allMatch(column -> Double.isNaN(column.mean()))) {
      return "";
    }
    return ranks(Ranking.of(accuracy), accuracy)
        + bySet("Test accuracy by data set", comparison.sets(), accuracy, Axis.accuracy(accuracy))
        + pairs(comparison.sets(), accuracy)
        + bySet("Training time by data set (seconds)", comparison.sets(), times, Axis.time(times));
  }

  private static String ranks(Ranking ranking, List<Column> columns) {
    List<Ranking.Entry> entries = ranking.entries();
    if (entries.isEmpty()) {
      return "";
    }
    Svg svg = new Svg(LABEL_WIDTH + AXIS_WIDTH + 50, ROW * entries.size() + 6);
    for (int e = 0; e < entries.size(); e++) {
      Ranking.Entry entry = entries.get(e);
      double width = AXIS_WIDTH * entry.meanRank() / entries.size();
      double y = ROW * (e + 0.5);
      svg.text(LABEL_WIDTH - 8, y, "end", shorten(entry.column().name()));
      svg.line(LABEL_WIDTH, y, LABEL_WIDTH + width, y, colour(entry.column(), columns), 12);
      svg.text(
          LABEL_WIDTH + width + 6,
          y,
          "start",
          String.format(Locale.ROOT, "%.2f", entry.meanRank()));
    }
    return figure("Mean rank by test accuracy (shorter is better)", svg.toString());
  }

  private static String bySet(String title, List<String> sets, List<Column> columns, Axis axis) {
    int bottom = ROW * sets.size();
    Svg svg = new Svg(LABEL_WIDTH + AXIS_WIDTH + 50, bottom + 26);
    for (double tick : axis.ticks()) {
      double x = LABEL_WIDTH + AXIS_WIDTH * axis.position(tick);
      svg.line(x, 0, x, bottom, "#dddddd", 1);
      svg.text(x, bottom + 12, "middle", Axis.label(tick));
    }
    for (int s = 0; s < sets.size(); s++) {
      double y = ROW * (s + 0.5);
      svg.line(LABEL_WIDTH, y, LABEL_WIDTH + AXIS_WIDTH, y, "#eeeeee", 1);
      svg.text(LABEL_WIDTH - 8, y, "end", shorten(sets.get(s)));
      for (Column column : Lists.reverse(columns)) {
        if (column.has(s)) {
          double value = column.values()[s];
          svg.dot(
              LABEL_WIDTH + AXIS_WIDTH * axis.position(value),
              y,
              column.ours() ? 5 : 3,
              colour(column, columns),
              String.format(Locale.ROOT, "%s: %.3f", column.name(), value));
        }
      }
    }
    return figure(title, legend(columns) + svg);
  }

  private static String pairs(List<String> sets, List<Column> columns) {
    List<PairedTest> tests = PairedTest.ofAll(columns);
    Axis axis = Axis.accuracy(columns);
    String plots =
        tests.stream()
            .limit(MOST_PAIRS)
            .map(test -> pair(test, sets, axis, colour(test.first(), columns)))
            .collect(Collectors.joining());
    String shown = tests.size() > MOST_PAIRS ? "; the first " + MOST_PAIRS + " pairs" : "";
    return tests.isEmpty()
        ? ""
        : figure(
            "Test accuracy, one dot a set (above the diagonal, ours is better" + shown + ")",
            plots);
  }

  private static String pair(PairedTest test, List<String> sets, Axis axis, String colour) {
    int left = 40;
    int bottom = 26 + SQUARE;
    Svg svg = new Svg(left + SQUARE + 20, bottom + 50);
    for (double tick : axis.ticks()) {
      double offset = SQUARE * axis.position(tick);
      svg.line(left + offset, bottom - SQUARE, left + offset, bottom, "#eeeeee", 1);
      svg.line(left, bottom - offset, left + SQUARE, bottom - offset, "#eeeeee", 1);
      svg.text(left + offset, bottom + 12, "middle", Axis.label(tick));
      svg.text(left - 8, bottom - offset, "end", Axis.label(tick));
    }
    svg.line(left, bottom, left + SQUARE, bottom - SQUARE, PUBLISHED_COLOUR, 1);
    svg.text(left, 10, "start", "↑ " + shorten(test.first().name()));
    svg.text(left + SQUARE, bottom + 30, "end", shorten(test.second().name()) + " →");
    for (int s : Column.commonSets(List.of(test.first(), test.second()))) {
      svg.dot(
          left + SQUARE * axis.position(test.second().values()[s]),
          bottom - SQUARE * axis.position(test.first().values()[s]),
          3.5,
          colour,
          sets.get(s));
    }
    return svg.toString();
  }

  private static String legend(List<Column> columns) {
    return columns.stream()
        .map(
            column ->
                "<span><b style=\"color:%s\">●</b> %s</span>"
                    .formatted(
                        colour(column, columns),
                        column.ours() ? Table.htmlText(column.name()) : "published"))
        .distinct()
        .collect(Collectors.joining(" ", "<p class=\"legend\">", "</p>"));
  }

  private static String colour(Column column, List<Column> columns) {
    return column.ours() ? COLOURS.get(columns.indexOf(column) % COLOURS.size()) : PUBLISHED_COLOUR;
  }

  private static String shorten(String label) {
    return label.length() <= LONGEST_LABEL ? label : label.substring(0, LONGEST_LABEL - 1) + "…";
  }

  private static String figure(String title, String content) {
    return "<figure><figcaption>" + title + "</figcaption>" + content + "</figure>\n";
  }

  /** A scale from its first tick to its last. */
  private record Axis(double[] ticks, boolean logarithmic) {
    static Axis accuracy(List<Column> columns) {
      int lowestTenth = (int) Math.min(9, 10 * values(columns).min().orElse(0));
      int step = lowestTenth < 4 ? 2 : 1;
      return new Axis(
          IntStream.rangeClosed(lowestTenth / step, 10 / step)
              .mapToDouble(t -> t * step / 10.0)
              .toArray(),
          false);
    }

    static Axis time(List<Column> columns) {
      int low = (int) Math.floor(Math.log10(Math.max(1e-6, values(columns).min().orElse(1))));
      int high = (int) Math.ceil(Math.log10(Math.max(1e-6, values(columns).max().orElse(1))));
      return new Axis(
          IntStream.rangeClosed(low, Math.max(high, low + 1))
              .mapToDouble(e -> Math.pow(10, e))
              .toArray(),
          true);
    }

    static String label(double tick) {
      return new BigDecimal(tick, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    /** Returns where a value lies, from 0 to 1. */
    double position(double value) {
      double low = ticks[0];
      double high = ticks[ticks.length - 1];
      return logarithmic
          ? Math.log(Math.max(value, low) / low) / Math.log(high / low)
          : (value - low) / (high - low);
    }

    private static DoubleStream values(List<Column> columns) {
      return columns.stream()
          .flatMapToDouble(column -> Arrays.stream(column.values()))
          .filter(Double::isFinite);
    }
  }
}
