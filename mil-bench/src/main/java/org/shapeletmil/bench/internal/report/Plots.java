package org.shapeletmil.bench.internal.report;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.bench.internal.run.Measurement;

/** The figures, which the HTML report shows and which are also files. */
final class Plots {
  /** Okabe and Ito's colour-blind-safe colours. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final String PUBLISHED_COLOUR = "#888888";
  private static final int AXIS_WIDTH = 560;
  private static final int ROW = 20;
  private static final int SQUARE = 200;
  private static final int MOST_PAIRS = 24;

  /** The names of all files that a run may write. */
  static final String FILES = "(ranks(-published)?|scores|times|pair-\\d+)\\.svg";

  private Plots() {}

  /** Returns the figures that the comparison has data for, by the names of their files. */
  static Map<String, Svg> of(Comparison comparison) {
    Measurement metric = comparison.metric();
    List<Column> scores = comparison.columns(metric);
    List<Column> times =
        comparison.columns(Measurement.FIT_SECONDS).stream().filter(Column::ours).toList();
    Map<String, Svg> figures = new LinkedHashMap<>();
    if (times.stream().allMatch(column -> Double.isNaN(column.mean()))) {
      return figures;
    }
    Stream.of(comparison.ranking(), comparison.withPublished())
        .filter(ranking -> !ranking.entries().isEmpty())
        .forEach(
            ranking ->
                figures.put(
                    figures.isEmpty() ? "ranks.svg" : "ranks-published.svg",
                    RankDiagram.of(ranking, metric)));
    Axis axis = metric.isError() ? Axis.powers(scores) : Axis.accuracy(scores);
    figures.put("scores.svg", bySet(metric.title(), comparison.sets(), scores, axis));
    figures.put(
        "times.svg",
        bySet(Measurement.FIT_SECONDS.title(), comparison.sets(), times, Axis.powers(times)));
    List<PairedTest> pairs = PairedTest.family(scores, (first, second) -> first.ours());
    pairs =
        pairs.stream()
            .sorted(Comparator.comparing(pair -> !pair.second().ours()))
            .limit(MOST_PAIRS)
            .toList();
    for (int p = 0; p < pairs.size(); p++) {
      PairedTest pair = pairs.get(p);
      figures.put(
          "pair-" + (p + 1) + ".svg",
          pair(pair, metric, comparison.sets(), axis, colour(pair.first(), scores)));
    }
    return figures;
  }

  private static Svg bySet(String title, List<String> sets, List<Column> columns, Axis axis) {
    double left = 16 + sets.stream().mapToDouble(Svg::width).max().orElse(0);
    int bottom = ROW * sets.size() + 6;
    Svg svg = new Svg(title + " by data set");
    for (double tick : axis.ticks()) {
      double x = left + AXIS_WIDTH * axis.position(tick);
      svg.line(x, 6, x, bottom, "#dddddd", 1);
      svg.text(x, bottom + 12, "middle", Axis.label(tick));
    }
    svg.text(left + AXIS_WIDTH / 2.0, bottom + 30, "middle", title);
    for (int s = 0; s < sets.size(); s++) {
      double y = 6 + ROW * (s + 0.5);
      svg.line(left, y, left + AXIS_WIDTH, y, "#eeeeee", 1);
      svg.text(left - 8, y, "end", sets.get(s));
      for (Column column : Lists.reverse(columns)) {
        if (column.has(s)) {
          double value = column.value(s);
          // Ours lie a little apart, so that none hides another with the same figure.
          double own = columns.stream().filter(Column::ours).count();
          double apart = column.ours() ? 10 * ((columns.indexOf(column) + 0.5) / own - 0.5) : 0;
          svg.dot(
              left + AXIS_WIDTH * axis.position(value),
              y + apart,
              column.ours() ? 4.5 : 3,
              colour(column, columns),
              column.name() + Tables.format(": %.3f", value));
        }
      }
    }
    Map<String, String> legend = new LinkedHashMap<>();
    columns.forEach(
        column ->
            legend.put(
                column.ours() ? column.label() : "published methods", colour(column, columns)));
    int y = 0;
    for (Map.Entry<String, String> entry : legend.entrySet()) {
      y += Svg.LINE;
      svg.dot(left + AXIS_WIDTH + 24, y, 4.5, entry.getValue(), entry.getKey());
      svg.text(left + AXIS_WIDTH + 34, y, "start", entry.getKey());
    }
    svg.notes(Column.footnotes(columns));
    return svg;
  }

  private static Svg pair(
      PairedTest test, Measurement metric, List<String> sets, Axis axis, String colour) {
    int left = 40;
    int bottom = 26 + SQUARE;
    List<Column> both = List.of(test.first(), test.second());
    Svg svg =
        new Svg(metric.title() + ": " + test.first().name() + " against " + test.second().name());
    for (double tick : axis.ticks()) {
      double offset = SQUARE * axis.position(tick);
      svg.line(left + offset, bottom - SQUARE, left + offset, bottom, "#eeeeee", 1);
      svg.line(left, bottom - offset, left + SQUARE, bottom - offset, "#eeeeee", 1);
      svg.text(left + offset, bottom + 12, "middle", Axis.label(tick));
      svg.text(left - 8, bottom - offset, "end", Axis.label(tick));
    }
    svg.line(left, bottom, left + SQUARE, bottom - SQUARE, PUBLISHED_COLOUR, 1);
    svg.text(left, 10, "start", "↑ " + test.first().label());
    svg.text(left, bottom + 30, "start", "→ " + test.second().label());
    for (int s : Column.commonSets(both)) {
      svg.dot(
          left + SQUARE * axis.position(test.second().value(s)),
          bottom - SQUARE * axis.position(test.first().value(s)),
          3.5,
          colour,
          sets.get(s));
    }
    String count =
        "%s by set; above/on/below: %s/%s/%s."
            .formatted(
                metric.title(),
                metric.isError() ? test.losses() : test.wins(),
                test.ties(),
                metric.isError() ? test.wins() : test.losses());
    svg.notes(Lists.asList(count, Column.footnotes(both).toArray(String[]::new)));
    return svg;
  }

  private static String colour(Column column, List<Column> columns) {
    return column.ours() ? COLOURS.get(columns.indexOf(column) % COLOURS.size()) : PUBLISHED_COLOUR;
  }

  /** A scale from its first tick to its last. */
  private record Axis(double[] ticks, boolean logarithmic) {
    static Axis accuracy(List<Column> columns) {
      int lowestTenth = (int) Doubles.constrainToRange(10 * values(columns).min().orElse(0), 0, 9);
      int step = lowestTenth < 4 ? 2 : 1;
      return new Axis(
          IntStream.rangeClosed(lowestTenth / step, 10 / step)
              .mapToDouble(t -> t * step / 10.0)
              .toArray(),
          false);
    }

    static Axis powers(List<Column> columns) {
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
          : Math.max(0, value - low) / (high - low);
    }

    private static DoubleStream values(List<Column> columns) {
      return columns.stream()
          .flatMapToDouble(column -> column.cells().stream().mapToDouble(Column.Cell::value))
          .filter(Double::isFinite);
    }
  }
}
