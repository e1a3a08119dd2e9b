package org.shapeletmil.bench.internal.report;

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
    return Stream.of(
            tables.bySet(Measurement.ACCURACY),
            tables.ranks(),
            tables.tests(),
            tables.bySet(Measurement.TRAIN_ACCURACY),
            tables.bySet(Measurement.FIT_SECONDS),
            tables.bySet(Measurement.PREDICT_SECONDS),
            tables.configurations(),
            tables.failures())
        .filter(table -> table.rows().size() > 1)
        .toList();
  }

  private Table bySet(Measurement measurement) {
    List<Column> columns = comparison.columns(measurement);
    List<String> sets = comparison.sets();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Data set", columns, Column::name));
    IntStream.range(0, sets.size())
        .forEach(s -> rows.add(row(sets.get(s), columns, column -> cell(measurement, column, s))));
    int[] all = IntStream.range(0, sets.size()).toArray();
    int[] common = Column.commonSets(columns);
    rows.add(row("Mean", columns, column -> number(measurement, column.mean(all))));
    if (common.length > 0 && common.length < all.length) {
      rows.add(
          row(
              "Mean of the " + common.length + " in common",
              columns,
              column -> number(measurement, column.mean(common))));
    }
    boolean spread = rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(" +/- "));
    return new Table(
        measurement.title(),
        spread ? "After +/- is the standard deviation over folds and seeds." : "",
        1,
        rows);
  }

  private String cell(Measurement measurement, Column column, int set) {
    if (column.ours() && comparison.failed(comparison.sets().get(set), column.name())) {
      return "failed";
    }
    double deviation = measurement == Measurement.ACCURACY ? column.deviations()[set] : 0;
    return number(measurement, column.values()[set])
        + (deviation > 0 ? " +/- " + number(measurement, deviation) : "");
  }

  private Table ranks() {
    Ranking ranking = Ranking.of(comparison.columns(Measurement.ACCURACY));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Method", "Mean rank", "Mean accuracy"));
    for (Ranking.Entry entry : ranking.entries()) {
      rows.add(
          List.of(
              entry.column().name(),
              format("%.2f", entry.meanRank()),
              format("%.4f", entry.meanAccuracy())));
    }
    return new Table(
        "Mean ranks",
        "The best is 1. Sets that all methods have: " + ranking.sets() + ".",
        1,
        rows);
  }

  private Table tests() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Ours", "Against", "Sets", "Mean difference", "Wins/ties/losses", "p"));
    for (PairedTest test : PairedTest.ofAll(comparison.columns(Measurement.ACCURACY))) {
      rows.add(
          List.of(
              test.first().name(),
              test.second().name(),
              Integer.toString(test.sets()),
              format("%+.4f", test.meanDifference()),
              test.wins() + "/" + test.ties() + "/" + test.losses(),
              format(test.p() < 1e-4 ? "%.1e" : "%.4f", test.p())));
    }
    return new Table(
        "Wilcoxon signed-rank tests",
        "Two-sided, and not corrected for the number of tests.",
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
                  .collect(Collectors.joining(" ")));
    }
    List<Column> sizes = comparison.columns(Measurement.SHAPELETS);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Name", "Options", "Mean shapelets"));
    for (Column size : sizes) {
      rows.add(
          List.of(size.name(), flags.getOrDefault(size.name(), ""), format("%.0f", size.mean())));
    }
    return new Table("Configurations", "", 2, rows);
  }

  private Table failures() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Data set", "Configuration", "Error"));
    comparison.failures().entrySet().stream()
        .map(
            failure ->
                List.of(
                    failure.getKey().set(),
                    failure.getKey().configuration(),
                    failure.getValue().error()))
        .distinct()
        .forEach(rows::add);
    return new Table("Failures", "The same command tries them again.", 3, rows);
  }

  private static List<String> row(
      String first, List<Column> columns, Function<Column, String> cell) {
    return Stream.concat(Stream.of(first), columns.stream().map(cell)).toList();
  }

  private static String number(Measurement measurement, double value) {
    return format(
        measurement == Measurement.PREDICT_SECONDS && value < 1
            ? "%.4f"
            : value < 10 ? "%.3f" : "%.1f",
        value);
  }

  private static String format(String pattern, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, pattern, value);
  }
}
