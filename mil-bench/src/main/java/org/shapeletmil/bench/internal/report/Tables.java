package org.shapeletmil.bench.internal.report;

import com.google.common.base.Joiner;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Streams;
import com.google.common.collect.TreeMultiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.Task;

/** Lays a comparison out as tables, which Markdown and HTML then show alike. */
final class Tables {
  private final Comparison comparison;

  private Tables(Comparison comparison) {
    this.comparison = comparison;
  }

  /** Returns the tables that have any rows, the most important first. */
  static List<Table> of(Comparison comparison) {
    Tables tables = new Tables(comparison);
    Ranking own = comparison.ranking();
    Ranking all = comparison.withPublished();
    return Streams.concat(
            Stream.of(
                tables.bySet(comparison.metric()),
                tables.ranks("Mean ranks", "Sets: " + own.sets() + ".", own),
                tests("Wilcoxon signed-rank tests", own.tests()),
                tables.ranks(
                    "Mean ranks with the published methods",
                    "Only the sets that all methods have: "
                        + all.sets()
                        + " of "
                        + comparison.sets().size()
                        + ".",
                    all),
                tests(
                    "Wilcoxon signed-rank tests against the published methods",
                    comparison.againstPublished())),
            Stream.of(
                    Measurement.ACCURACY,
                    Measurement.TRAIN_ACCURACY,
                    Measurement.RMSE,
                    Measurement.R2,
                    Measurement.COVERAGE,
                    Measurement.CONCORDANCE,
                    Measurement.FIT_SECONDS,
                    Measurement.PREDICT_SECONDS)
                .filter(
                    measurement ->
                        measurement != comparison.metric() && comparison.has(measurement))
                .map(tables::bySet),
            Stream.of(
                tables.configurations(),
                tables.choices(),
                tables.messages("Warnings", "", true, result -> result.remarks().warnings()),
                tables.messages("Notes", "", false, result -> result.remarks().notes()),
                tables.messages(
                    "Failures",
                    "The same command tries them again.",
                    true,
                    result -> result.failed() ? List.of(result.error()) : List.of())))
        .filter(table -> table.rows().size() > 1)
        .toList();
  }

  private Table bySet(Measurement measurement) {
    List<Column> columns = comparison.columns(measurement);
    List<String> sets = comparison.sets();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Data set", columns, Column::name));
    IntStream.range(0, sets.size())
        .forEach(
            s ->
                rows.add(
                    row(sets.get(s), columns, column -> cell(measurement, column.cells().get(s)))));
    int[] common = Column.commonSets(columns);
    rows.add(row("Mean", columns, column -> figure(measurement, column.total())));
    if (common.length > 0 && common.length < sets.size()) {
      rows.add(
          row(
              "Mean of the " + common.length + " in common",
              columns,
              column -> figure(measurement, column.on(common).total())));
    }
    boolean spread = rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(" +/- "));
    return new Table(
        measurement.title(),
        note(columns, spread ? "After +/- is the standard deviation over folds and seeds." : ""),
        1,
        rows);
  }

  private String cell(Measurement measurement, Column.Cell cell) {
    if (cell.failed()) {
      return "failed";
    }
    return measurement == comparison.metric() && cell.deviation() > 0
        ? number(measurement, cell.value())
            + " +/- "
            + number(measurement, cell.deviation())
            + cell.marks()
        : figure(measurement, cell);
  }

  private static String figure(Measurement measurement, Column.Cell cell) {
    return Double.isNaN(cell.value()) ? "" : number(measurement, cell.value()) + cell.marks();
  }

  private Table ranks(String title, String sets, Ranking ranking) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Method", "Mean rank", "Mean " + comparison.metric().noun()));
    for (Ranking.Entry entry : ranking.entries()) {
      rows.add(
          List.of(
              entry.column().label(),
              format("%.2f", entry.meanRank()),
              format("%.4f", entry.column().total().value())));
    }
    List<Column> columns = Lists.transform(ranking.entries(), Ranking.Entry::column);
    return new Table(
        title,
        note(
            columns,
            "The best is 1.",
            sets,
            ranking
                .friedman()
                .map(
                    test ->
                        "Friedman's test: chi-squared "
                            + format("%.2f", test.statistic())
                            + ", p = "
                            + p(test.p())
                            + ".")
                .orElse("")),
        1,
        rows);
  }

  private static Table tests(String title, List<PairedTest> family) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Ours", "Against", "Sets", "Mean difference", "Wins/ties/losses", "p", "p (Holm)"));
    for (PairedTest test : family) {
      rows.add(
          List.of(
              test.first().label(),
              test.second().label(),
              Integer.toString(test.sets()),
              format("%+.4f", test.meanDifference()),
              test.wins() + "/" + test.ties() + "/" + test.losses(),
              p(test.p()),
              p(test.pHolm())));
    }
    return new Table(
        title,
        note(
            family.stream().flatMap(test -> Stream.of(test.first(), test.second())).toList(),
            "Two-sided. Holm's correction allows for the number of tests in this table.",
            PairedTest.tooFewSets(family).orElse("")),
        2,
        rows);
  }

  private Table configurations() {
    Map<String, String> flags = new LinkedHashMap<>();
    for (Task task : comparison.results().keySet()) {
      flags.computeIfAbsent(
          task.configuration(),
          name ->
              task.options().entrySet().stream()
                  .map(option -> "--" + option.getKey() + " " + option.getValue())
                  .collect(Collectors.joining(" "))
                  .replace("--solver-fallback false", "--no-solver-fallback"));
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Name", "Options", "Mean shapelets", "Solver fallbacks", "Runs cut short"));
    for (Column size : comparison.columns(Measurement.SHAPELETS)) {
      rows.add(
          List.of(
              size.label(),
              flags.getOrDefault(size.name(), ""),
              format("%.0f", size.mean()),
              Long.toString(size.total().solverFallbacks()),
              Long.toString(size.total().timeLimited())));
    }
    return new Table("Configurations", "", 2, rows);
  }

  private Table choices() {
    Map<List<String>, Multiset<String>> chosen = new LinkedHashMap<>();
    comparison
        .results()
        .forEach(
            (task, result) -> {
              if (!result.remarks().tuned().isEmpty()) {
                chosen
                    .computeIfAbsent(
                        List.of(task.set().name(), task.configuration()),
                        cell -> TreeMultiset.create())
                    .add(tuned(result));
              }
            });
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Data set", "Configuration", "Choice", "Runs"));
    chosen.forEach(
        (cell, values) ->
            values.forEachEntry(
                (value, runs) ->
                    rows.add(List.of(cell.get(0), cell.get(1), value, Integer.toString(runs)))));
    return new Table("Tuned options", "Each run chose within its own training rows.", 3, rows);
  }

  static String tuned(Result result) {
    return Joiner.on(' ').withKeyValueSeparator('=').join(result.remarks().tuned());
  }

  /**
   * Lists each configuration's messages.
   *
   * @param bySet whether each set gets a row, which stands for its runs whatever their figures; if
   *     not, the sets with the very same message share one
   */
  private Table messages(
      String title, String note, boolean bySet, Function<Result, List<String>> messages) {
    Map<List<String>, String> first = new LinkedHashMap<>();
    SetMultimap<List<String>, String> sets = LinkedHashMultimap.create();
    comparison
        .results()
        .forEach(
            (task, result) -> {
              for (String line : messages.apply(result)) {
                String set = task.set().name();
                List<String> key =
                    List.of(task.configuration(), bySet ? set + Result.gist(line) : line);
                first.putIfAbsent(key, line);
                sets.put(key, set);
              }
            });
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Data set", "Configuration", "Message"));
    first.forEach(
        (key, line) -> rows.add(List.of(String.join(", ", sets.get(key)), key.get(0), line)));
    return new Table(title, note, 3, rows);
  }

  private static String note(List<Column> marked, String... sentences) {
    return Stream.concat(Stream.of(sentences), Column.footnotes(marked).stream())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static List<String> row(
      String first, List<Column> columns, Function<Column, String> cell) {
    return Stream.concat(Stream.of(first), columns.stream().map(cell)).toList();
  }

  private static String number(Measurement measurement, double value) {
    return format(
        measurement == Measurement.PREDICT_SECONDS && value < 1
            ? "%.4f"
            : measurement.isError() ? "%.4g" : value < 10 ? "%.3f" : "%.1f",
        value);
  }

  static String p(double value) {
    return format(value < 1e-4 ? "%.1e" : "%.4f", value);
  }

  /** Returns a number in any locale, and nothing for NaN. */
  static String format(String pattern, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, pattern, value);
  }
}
