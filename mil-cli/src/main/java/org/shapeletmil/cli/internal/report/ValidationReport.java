package org.shapeletmil.cli.internal.report;

import com.google.common.math.Quantiles;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.cli.internal.Json;

/**
 * The page for a cross-validation. The components are what its scripts read.
 *
 * @param tables each has its headings first
 * @param reproduction names with their values
 */
public record ValidationReport(
    Part result,
    List<List<List<String>>> tables,
    List<String> warnings,
    int folds,
    int repeats,
    List<List<String>> reproduction) {
  private static final int MISTAKES = 20;

  /** Returns the page. */
  public String html(String title) {
    Map<String, Object> content = new LinkedHashMap<>(Json.components(this));
    content.remove("result");
    content.putAll(Json.components(result));
    return Page.html(
        title, List.of("dom.js", "plot.js", "quality.js", "targets.js", "validation.js"), content);
  }

  /**
   * What the out-of-fold predictions show.
   *
   * @param mistakes the worst, each once: an id, the truth, the prediction and how far off it is
   */
  public record Part(
      Task task,
      List<String> classes,
      int count,
      Optional<Object> quality,
      Optional<TargetQuality> targets,
      List<List<Object>> mistakes) {
    /** Describes a classifier's predictions, one for each row of the data. */
    public static Part of(List<Prediction> predictions, Dataset data, Optional<String> positive) {
      IntToDoubleFunction truth = row -> predictions.get(row).probability(data.label(row));
      return new Part(
          Task.CLASSIFICATION,
          data.classes().labels(),
          data.size(),
          Optional.of(Quality.of(predictions, data, positive, new double[0])),
          Optional.empty(),
          worst(
              data,
              row ->
                  predictions.get(row).label().equals(data.label(row))
                      ? 0
                      : 1 / truth.applyAsDouble(row),
              row ->
                  List.of(
                      data.id(row),
                      data.label(row),
                      predictions.get(row).label(),
                      truth.applyAsDouble(row))));
    }

    /**
     * Describes predicted numbers or risks likewise. The worst risks are the lowest of those that
     * had an early event.
     */
    public static Part of(TargetEvaluation result, Dataset data) {
      IntToDoubleFunction predicted = row -> result.cases().get(row).estimate().value();
      boolean numbers = result.task() == Task.REGRESSION;
      double early =
          Quantiles.median()
              .compute(
                  result.cases().stream()
                      .filter(TargetEvaluation.Case::event)
                      .map(TargetEvaluation.Case::target)
                      .toList());
      IntToDoubleFunction error = row -> predicted.applyAsDouble(row) - data.target(row);
      return new Part(
          result.task(),
          List.of("higher risk", "lower risk"),
          data.size(),
          Optional.empty(),
          Optional.of(TargetQuality.of(result)),
          worst(
              data,
              row ->
                  numbers
                      ? Math.abs(error.applyAsDouble(row))
                      : data.event(row) && data.target(row) <= early
                          ? -predicted.applyAsDouble(row)
                          : 0,
              row ->
                  List.of(
                      data.id(row),
                      data.target(row),
                      predicted.applyAsDouble(row),
                      numbers
                          ? error.applyAsDouble(row)
                          : Math.exp(predicted.applyAsDouble(row)))));
    }

    private static List<List<Object>> worst(
        Dataset data, IntToDoubleFunction badness, IntFunction<List<Object>> cells) {
      Set<String> seen = new HashSet<>();
      return IntStream.range(0, data.size())
          .filter(row -> badness.applyAsDouble(row) > 0)
          .boxed()
          .sorted(Comparator.comparingDouble(row -> -badness.applyAsDouble(row)))
          .filter(row -> seen.add(data.id(row)))
          .limit(MISTAKES)
          .map(cells::apply)
          .toList();
    }
  }
}
