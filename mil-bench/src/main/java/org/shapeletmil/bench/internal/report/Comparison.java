package org.shapeletmil.bench.internal.report;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.Task;

/** The results of a run as figures by data set and method, ours first and then published ones. */
public final class Comparison {
  private final String protocol;
  private final Map<Task, Result> results;
  private final Published published;
  private final List<String> sets;
  private final List<String> configurations;
  private final Map<List<String>, List<Result>> cells = new HashMap<>();

  /** Collects the results of all tasks, given in the order in which they were planned. */
  public Comparison(String protocol, Map<Task, Result> results, Published published) {
    this.protocol = protocol;
    this.results = results;
    this.published = published;
    sets = results.keySet().stream().map(Task::set).distinct().toList();
    configurations = results.keySet().stream().map(Task::configuration).distinct().toList();
    results.forEach(
        (task, result) ->
            cells
                .computeIfAbsent(
                    List.of(task.set(), task.configuration()), key -> new ArrayList<>())
                .add(result));
  }

  /** Returns the tasks that failed, with their results. */
  public Map<Task, Result> failures() {
    return Maps.filterValues(results, Result::failed);
  }

  String protocol() {
    return protocol;
  }

  Map<Task, Result> results() {
    return results;
  }

  List<String> sets() {
    return sets;
  }

  /** Returns our configurations, then the published methods that have a figure for any set. */
  List<Column> columns(Measurement measurement) {
    List<Column> columns = new ArrayList<>();
    configurations.forEach(name -> columns.add(ours(name, measurement)));
    for (String method : published.methods(measurement)) {
      double[] values =
          sets.stream().mapToDouble(set -> published.figure(measurement, method, set)).toArray();
      if (!Arrays.stream(values).allMatch(Double::isNaN)) {
        columns.add(new Column(method, false, values, new double[values.length]));
      }
    }
    return columns;
  }

  /** Returns whether any task of a set and configuration failed. */
  boolean failed(String set, String configuration) {
    return cell(set, configuration).stream().anyMatch(Result::failed);
  }

  /** Returns where the published columns come from. */
  List<String> credits() {
    return columns(Measurement.ACCURACY).stream()
        .filter(column -> !column.ours())
        .flatMap(column -> published.credits(column.name()).stream())
        .distinct()
        .toList();
  }

  /**
   * One failed fold leaves the whole cell without a figure, as the others' mean would be biased.
   */
  private Column ours(String configuration, Measurement measurement) {
    double[] means = new double[sets.size()];
    double[] deviations = new double[sets.size()];
    for (int s = 0; s < means.length; s++) {
      SummaryStatistics runs = new SummaryStatistics();
      cell(sets.get(s), configuration).forEach(result -> runs.addValue(result.figure(measurement)));
      means[s] = runs.getMean();
      deviations[s] = runs.getStandardDeviation();
    }
    return new Column(configuration, true, means, deviations);
  }

  private List<Result> cell(String set, String configuration) {
    return cells.getOrDefault(List.of(set, configuration), List.of());
  }
}
