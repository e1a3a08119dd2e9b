package org.shapeletmil.bench.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.Task;

/** The results of a run as figures by data set and method, ours first and then published ones. */
public final class Comparison {
  private final String protocol;
  private final Measurement metric;
  private final Map<Task, Result> results;
  private final Published published;
  private final List<String> sets;
  private final Map<Measurement, List<Column>> columns = new EnumMap<>(Measurement.class);
  private final Ranking ranking;
  private final Ranking withPublished;
  private final List<PairedTest> againstPublished;

  /**
   * Collects the results of all tasks, given in the order in which they were planned.
   *
   * @param metric what is ranked and tested
   */
  public Comparison(
      String protocol, Measurement metric, Map<Task, Result> results, Published published) {
    this.protocol = protocol;
    this.metric = metric;
    this.results = results;
    this.published = published;
    sets = results.keySet().stream().map(task -> task.set().name()).distinct().toList();
    Map<String, ListMultimap<String, Task>> tasks = new LinkedHashMap<>();
    results
        .keySet()
        .forEach(
            task ->
                tasks
                    .computeIfAbsent(task.configuration(), name -> ArrayListMultimap.create())
                    .put(task.set().name(), task));
    for (Measurement measurement : Measurement.values()) {
      List<Column> all = new ArrayList<>();
      tasks.forEach(
          (name, bySet) ->
              all.add(
                  new Column(
                      name,
                      true,
                      sets.stream().map(set -> cell(bySet.get(set), measurement)).toList())));
      published.methods(measurement).stream()
          .map(
              method ->
                  Column.of(
                      method,
                      false,
                      sets.stream()
                          .mapToDouble(set -> published.figure(measurement, method, set))
                          .toArray()))
          .filter(column -> !Double.isNaN(column.mean()))
          .forEach(all::add);
      columns.put(
          measurement,
          all.stream()
              .map(one -> new Column(one.name(), one.ours(), one.cells(), measurement.isError()))
              .toList());
    }
    List<Column> scored = columns(metric);
    ranking = Ranking.of(scored.subList(0, tasks.size()));
    withPublished = Ranking.onCommonSets(scored.size() > tasks.size() ? scored : List.of());
    againstPublished = PairedTest.family(scored, (first, second) -> first.ours() && !second.ours());
  }

  /** Returns the tasks that failed, with their results. */
  public Map<Task, Result> failures() {
    return Maps.filterValues(results, Result::failed);
  }

  String protocol() {
    return protocol;
  }

  Measurement metric() {
    return metric;
  }

  Map<Task, Result> results() {
    return results;
  }

  List<String> sets() {
    return sets;
  }

  /** Returns our configurations, then the published methods that have a figure for any set. */
  List<Column> columns(Measurement measurement) {
    return requireNonNull(columns.get(measurement));
  }

  /** Returns every method, with its accuracies unless numbers or risks are compared. */
  List<Column> methods() {
    return columns(Measurement.OF_TARGETS.contains(metric) ? metric : Measurement.ACCURACY);
  }

  /** Returns whether any task has a measurement. */
  boolean has(Measurement measurement) {
    return results.values().stream().anyMatch(result -> result.figures().containsKey(measurement));
  }

  /** Returns the ranks of our configurations alone, on all their sets. */
  Ranking ranking() {
    return ranking;
  }

  /** Returns the ranks of all methods on the sets that they share; none if none is published. */
  Ranking withPublished() {
    return withPublished;
  }

  /** Returns the tests of each configuration against each published method, as one family. */
  List<PairedTest> againstPublished() {
    return againstPublished;
  }

  /** Returns where the published columns come from. */
  List<String> credits() {
    return methods().stream()
        .filter(column -> !column.ours())
        .flatMap(column -> published.credits(column.name()).stream())
        .distinct()
        .toList();
  }

  /**
   * One failed fold leaves the whole cell without a figure, as the others' mean would be biased.
   */
  private Column.Cell cell(List<Task> tasks, Measurement measurement) {
    SummaryStatistics all = new SummaryStatistics();
    Map<String, SummaryStatistics> bySeed = new HashMap<>();
    List<Result> runs = tasks.stream().map(task -> requireNonNull(results.get(task))).toList();
    for (int r = 0; r < runs.size(); r++) {
      double figure = runs.get(r).figure(measurement);
      all.addValue(figure);
      bySeed
          .computeIfAbsent(tasks.get(r).options().get("seed"), seed -> new SummaryStatistics())
          .addValue(figure);
    }
    SummaryStatistics seeds = new SummaryStatistics();
    bySeed.values().forEach(ofSeed -> seeds.addValue(ofSeed.getMean()));
    return new Column.Cell(
        all.getMean(),
        all.getStandardDeviation(),
        seeds.getN() > 1 ? seeds.getStandardDeviation() : Double.NaN,
        runs.stream().anyMatch(Result::failed),
        runs.stream().mapToLong(run -> run.remarks().solverFallbacks()).sum(),
        runs.stream().filter(run -> run.remarks().timeLimited()).count());
  }
}
