package org.shapeletmil.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.cli.internal.Json;
import org.shapeletmil.cli.internal.report.ValidationReport;
import org.shapeletmil.cli.internal.trivial.Merit;

/**
 * What {@code mil cv} tells of its result, whatever the task.
 *
 * @param keys the figures as JSON keys
 * @param figure names the folds' leading figures
 * @param deviation the standard deviation of those
 * @param printer prints the figures below a table's rows
 * @param headings those of a held-out prediction and of the truth
 * @param cells those, from a case's position among all folds' cases and its row in the data
 * @param merit what trivial explanations are compared with
 * @param byFold each fold's count and figures, by JSON key
 * @param page what the report shows of it
 */
record Validated(
    Map<String, Object> keys,
    String figure,
    String deviation,
    BiConsumer<PrintWriter, Table> printer,
    List<String> headings,
    BiFunction<Integer, Integer, List<String>> cells,
    Merit merit,
    List<Map<String, Object>> byFold,
    Supplier<ValidationReport.Part> page) {

  static Validated of(
      CrossValidation.Result result, Dataset data, int[] rows, Optional<String> positive) {
    Scorecard scorecard = Scorecard.of(result, positive);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("accuracy", scorecard.accuracy());
    keys.put("balancedAccuracy", scorecard.balancedAccuracy());
    keys.put("auc", scorecard.auc());
    keys.put("std", result.std());
    keys.put("foldAccuracies", result.folds().stream().map(Evaluation::accuracy).toList());
    keys.putAll(Json.components(scorecard));
    List<Prediction> predictions = result.pooled().predictions();
    return new Validated(
        keys,
        "accuracies",
        Text.decimals(result.std(), 4),
        scorecard::print,
        followed(Answers.headings(data.classes()), "actual"),
        (at, row) -> followed(Answers.cells(predictions.get(at)), data.label(row)),
        Merit.of(result, rows.length / data.size()),
        result.folds().stream()
            .map(
                fold ->
                    figures(fold.count(), Merit.of(new CrossValidation.Result(List.of(fold)), 1)))
            .toList(),
        () -> ValidationReport.Part.of(predictions, data.subset(rows), scorecard.positiveClass()));
  }

  static Validated of(TargetEvaluation result, Dataset data, int[] rows, Messages messages) {
    TargetScorecard scorecard = new TargetScorecard(result);
    scorecard.warning(at -> data.id(rows[at])).ifPresent(messages::onWarning);
    List<TargetEvaluation> folds = result.folds();
    List<Merit> merits = folds.stream().map(fold -> Merit.of(fold, 1)).toList();
    double[] ofFolds =
        merits.stream()
            .mapToDouble(one -> requireNonNull(one.figures().get(scorecard.lead())))
            .toArray();
    Stats known = Stats.of(Arrays.stream(ofFolds).filter(Double::isFinite));
    double deviation = known.count() == 0 ? Double.NaN : known.populationStandardDeviation();
    boolean numbers = result.task() == Task.REGRESSION;
    Map<String, Object> keys = scorecard.keys();
    keys.put("std", deviation);
    keys.put(numbers ? "foldRmses" : "foldConcordances", ofFolds);
    return new Validated(
        keys,
        scorecard.lead(),
        Text.brief(deviation),
        scorecard::print,
        numbers ? followed(Answers.OF_NUMBERS, "actual") : List.of("risk", "actual", "event"),
        (at, row) -> {
          Estimate estimate = result.cases().get(at).estimate();
          String actual = Double.toString(data.target(row));
          return numbers
              ? followed(Answers.cells(estimate), actual)
              : List.of(Double.toString(estimate.value()), actual, data.event(row) ? "1" : "0");
        },
        Merit.of(result, rows.length / data.size()),
        IntStream.range(0, folds.size())
            .mapToObj(k -> figures(folds.get(k).cases().size(), merits.get(k)))
            .toList(),
        () -> ValidationReport.Part.of(result, data.subset(rows)));
  }

  private static Map<String, Object> figures(int count, Merit merit) {
    return ImmutableMap.<String, Object>builder()
        .put("count", count)
        .putAll(merit.figures())
        .buildOrThrow();
  }

  private static List<String> followed(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }
}
