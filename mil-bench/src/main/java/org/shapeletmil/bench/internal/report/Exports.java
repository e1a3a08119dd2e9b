package org.shapeletmil.bench.internal.report;

import static java.util.Objects.requireNonNull;
import static org.shapeletmil.io.Predictions.asText;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Task;

/** A comparison at full precision, for spreadsheets and programs. */
final class Exports {
  private static final List<Measurement> MEASUREMENTS = List.of(Measurement.values());

  private Exports() {}

  /** Returns one row for each task. */
  static String tasksCsv(Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(List.of("dataset", "method", "seed", "fold"), Measurement::key, "stopReason", "error"));
    comparison
        .results()
        .forEach(
            (task, result) -> {
              Task.Fold fold = task.fold();
              rows.add(
                  row(
                      List.of(
                          asText(task.set()),
                          asText(task.configuration()),
                          Long.toString(task.seed()),
                          fold == null ? "" : Integer.toString(fold.index() + 1)),
                      measurement -> number(result.figure(measurement)),
                      result.stopReason(),
                      asText(result.error())));
            });
    return csv(rows);
  }

  /** Returns one row for each set and method, the published ones included. */
  static String summaryCsv(Comparison comparison) {
    Map<Measurement, List<Column>> columns = Maps.toMap(MEASUREMENTS, comparison::columns);
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(List.of("dataset", "method", "source"), Measurement::key, "accuracyStd"));
    for (Column method : comparison.columns(Measurement.ACCURACY)) {
      for (int s : Column.commonSets(List.of(method))) {
        rows.add(
            row(
                List.of(
                    asText(comparison.sets().get(s)),
                    asText(method.name()),
                    method.ours() ? "measured" : "published"),
                measurement ->
                    counterpart(method, requireNonNull(columns.get(measurement)))
                        .map(column -> number(column.values()[s]))
                        .orElse(""),
                method.ours() ? number(method.deviations()[s]) : ""));
      }
    }
    return csv(rows);
  }

  static String json(Comparison comparison) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("protocol", comparison.protocol()).put("failures", comparison.failures().size());
    List<Column> accuracy = comparison.columns(Measurement.ACCURACY);
    Ranking ranking = Ranking.of(accuracy);
    Map<Measurement, List<Column>> columns = Maps.toMap(MEASUREMENTS, comparison::columns);
    ArrayNode methods = root.putArray("methods");
    for (Column method : accuracy) {
      ObjectNode node =
          methods.addObject().put("name", method.name()).put("published", !method.ours());
      ranking.entries().stream()
          .filter(entry -> entry.column().equals(method))
          .forEach(entry -> node.put("meanRank", entry.meanRank()));
      addFigures(node, method, columns, comparison.sets());
    }
    ArrayNode tests = root.putArray("tests");
    for (PairedTest test : PairedTest.ofAll(accuracy)) {
      tests
          .addObject()
          .put("first", test.first().name())
          .put("second", test.second().name())
          .put("meanDifference", test.meanDifference())
          .put("wins", test.wins())
          .put("ties", test.ties())
          .put("losses", test.losses())
          .put("p", test.p());
    }
    return root.toPrettyString() + "\n";
  }

  private static void addFigures(
      ObjectNode node, Column method, Map<Measurement, List<Column>> columns, List<String> sets) {
    ObjectNode means = node.putObject("mean");
    ObjectNode bySet = node.putObject("sets");
    int[] all = IntStream.range(0, sets.size()).toArray();
    columns.forEach(
        (measurement, candidates) ->
            counterpart(method, candidates)
                .ifPresent(
                    column -> {
                      if (!Double.isNaN(column.mean(all))) {
                        means.put(measurement.key(), column.mean(all));
                      }
                      for (int s : Column.commonSets(List.of(column))) {
                        bySet
                            .withObjectProperty(sets.get(s))
                            .put(measurement.key(), column.values()[s]);
                      }
                    }));
  }

  /** Returns the same method's column among those of another measurement. */
  private static Optional<Column> counterpart(Column method, List<Column> columns) {
    return columns.stream()
        .filter(column -> column.ours() == method.ours() && column.name().equals(method.name()))
        .findFirst();
  }

  private static List<String> row(
      List<String> first, Function<Measurement, String> cell, String... last) {
    return ImmutableList.<String>builder()
        .addAll(first)
        .addAll(Lists.transform(MEASUREMENTS, cell::apply))
        .add(last)
        .build();
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String csv(List<List<String>> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(writer::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
