package org.shapeletmil.bench.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shapeletmil.bench.internal.run.Csv;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.Task;

/** A comparison at full precision, for spreadsheets and programs. */
final class Exports {
  private static final List<Measurement> MEASUREMENTS = List.of(Measurement.values());

  private Exports() {}

  /** Returns one row for each task. */
  static String tasksCsv(Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            comparison,
            List.of("dataset", "method", "seed", "fold"),
            Measurement::key,
            "stopReason",
            "error",
            "solverFallbacks",
            "tuned",
            "predictions"));
    comparison
        .results()
        .forEach(
            (task, result) -> {
              Task.Fold fold = task.fold();
              Result.Remarks remarks = result.remarks();
              rows.add(
                  row(
                      comparison,
                      List.of(
                          task.set().name(),
                          task.configuration(),
                          Long.toString(task.seed()),
                          fold == null ? "" : Integer.toString(fold.index() + 1)),
                      measurement -> number(result.figure(measurement)),
                      remarks.stopReason(),
                      result.error(),
                      result.failed() ? "" : Integer.toString(remarks.solverFallbacks()),
                      Tables.tuned(result),
                      result.failed() ? "" : task.predictionsFile()));
            });
    return Csv.of(rows);
  }

  /** Returns one row for each set and method, the published ones included. */
  static String summaryCsv(Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            comparison,
            List.of("dataset", "method", "source"),
            Measurement::key,
            "accuracyStd",
            "solverFallbacks",
            "timeLimited"));
    for (Column method : comparison.methods()) {
      for (int s : setsOf(method, comparison)) {
        Column.Cell cell = method.cells().get(s);
        rows.add(
            row(
                comparison,
                List.of(
                    comparison.sets().get(s),
                    method.name(),
                    method.ours() ? "measured" : "published"),
                measurement ->
                    counterpart(method, comparison.columns(measurement))
                        .map(column -> number(column.value(s)))
                        .orElse(""),
                method.ours()
                    ? number(
                        counterpart(method, comparison.columns(Measurement.ACCURACY))
                            .orElseThrow()
                            .cells()
                            .get(s)
                            .deviation())
                    : "",
                method.ours() ? Long.toString(cell.solverFallbacks()) : "",
                method.ours() ? Long.toString(cell.timeLimited()) : ""));
      }
    }
    return Csv.of(rows);
  }

  static String json(Comparison comparison) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("protocol", comparison.protocol())
        .put("failures", comparison.failures().size())
        .put("metric", comparison.metric().key());
    Ranking own = comparison.ranking();
    ArrayNode methods = root.putArray("methods");
    for (Column method : comparison.methods()) {
      ObjectNode node =
          methods.addObject().put("name", method.name()).put("published", !method.ours());
      Optional<Double> joint = comparison.withPublished().meanRank(method);
      own.meanRank(method).or(() -> joint).ifPresent(rank -> node.put("meanRank", rank));
      joint.ifPresent(rank -> node.put("meanRankWithPublished", rank));
      addFigures(node, method, comparison);
    }
    own.friedman()
        .ifPresent(
            test ->
                root.putObject("friedman")
                    .put("sets", own.sets())
                    .put("statistic", test.statistic())
                    .put("p", test.p()));
    ArrayNode tests = root.putArray("tests");
    for (List<PairedTest> family : List.of(own.tests(), comparison.againstPublished())) {
      for (PairedTest test : family) {
        tests
            .addObject()
            .put("first", test.first().name())
            .put("second", test.second().name())
            .put("meanDifference", test.meanDifference())
            .put("wins", test.wins())
            .put("ties", test.ties())
            .put("losses", test.losses())
            .put("p", test.p())
            .put("pHolm", test.pHolm())
            .put("tooFewSets", PairedTest.tooFewSets(family).isPresent());
      }
    }
    ArrayNode warnings = root.putArray("warnings");
    comparison
        .results()
        .forEach(
            (task, result) ->
                result
                    .remarks()
                    .warnings()
                    .forEach(
                        line ->
                            warnings
                                .addObject()
                                .put("dataset", task.set().name())
                                .put("method", task.configuration())
                                .put("message", line)));
    return root.toPrettyString() + "\n";
  }

  private static void addFigures(ObjectNode node, Column method, Comparison comparison) {
    ObjectNode means = node.putObject("mean");
    ObjectNode bySet = node.putObject("sets");
    List<String> sets = comparison.sets();
    for (Measurement measurement : MEASUREMENTS) {
      counterpart(method, comparison.columns(measurement))
          .ifPresent(
              column -> {
                if (!Double.isNaN(column.total().value())) {
                  means.put(measurement.key(), column.total().value());
                }
                for (int s : Column.commonSets(List.of(column))) {
                  bySet.withObjectProperty(sets.get(s)).put(measurement.key(), column.value(s));
                }
              });
    }
    if (method.ours()) {
      addCounts(node, method.total());
      for (int s : setsOf(method, comparison)) {
        addCounts(bySet.withObjectProperty(sets.get(s)), method.cells().get(s));
      }
    }
  }

  private static void addCounts(ObjectNode node, Column.Cell cell) {
    node.put("solverFallbacks", cell.solverFallbacks()).put("timeLimited", cell.timeLimited());
  }

  /** Returns the sets for which a method has any figures. */
  private static int[] setsOf(Column method, Comparison comparison) {
    return Column.commonSets(
        List.of(counterpart(method, comparison.columns(Measurement.SHAPELETS)).orElse(method)));
  }

  /** Returns the same method's column among those of another measurement. */
  private static Optional<Column> counterpart(Column method, List<Column> columns) {
    return columns.stream()
        .filter(column -> column.ours() == method.ours() && column.name().equals(method.name()))
        .findFirst();
  }

  /** Numbers and survival add their columns at the end, and only to the runs that have them. */
  private static List<String> row(
      Comparison comparison,
      List<String> first,
      Function<Measurement, String> cell,
      String... last) {
    return ImmutableList.<String>builder()
        .addAll(first)
        .addAll(
            MEASUREMENTS.stream()
                .filter(one -> !Measurement.OF_TARGETS.contains(one))
                .map(cell)
                .toList())
        .add(last)
        .addAll(
            Measurement.OF_TARGETS.stream()
                .filter(
                    one ->
                        comparison.columns(one).stream()
                            .anyMatch(column -> Column.commonSets(List.of(column)).length > 0))
                .map(cell)
                .toList())
        .build();
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
