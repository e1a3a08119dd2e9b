package org.shapeletmil.cli;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.CrossValidation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mil evaluate}. */
@Command(
    name = "evaluate",
    customSynopsis = "mil evaluate MODEL FILE [OPTIONS]",
    description = "Compares a model's predictions with the labels in a file.",
    footer = "Example: mil evaluate gunpoint.mil GunPoint_TEST.tsv")
final class EvaluateCommand implements Runnable {
  /** An AUC this far above the balanced accuracy shows a decision in the wrong place. */
  private static final double ILL_PLACED = 0.25;

  private final Streams streams;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Mixin private final ModelAndData arguments = new ModelAndData();

  EvaluateCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    Predictor model = arguments.model();
    DataFile input = arguments.data(streams);
    Dataset data = input.readLabelled(arguments.optionsFor(model));
    input.tellOfWeights(data);
    // Equal samples are one observation for the interval, as they are in cv.
    Dataset grouped = data.withGroups(CrossValidation.groups(data));
    if (model instanceof Model classifier) {
      evaluate(classifier, grouped, input);
      return;
    }
    TargetScorecard scorecard =
        new TargetScorecard(
            input.attempt("evaluate on", () -> TargetEvaluation.of(model, grouped)));
    ModelAndData.warnIfUnsuited(
        model,
        data,
        Lists.transform(scorecard.evaluation().cases(), one -> one.estimate().unfamiliarity()),
        input);
    scorecard.warning(data::id).ifPresent(streams.messages()::onWarning);
    streams.printResult(json, scorecard.keys(), scorecard::print);
  }

  private void evaluate(Model model, Dataset data, DataFile input) {
    Evaluation evaluation = input.attempt("evaluate on", () -> Evaluation.of(model, data));
    Scorecard scorecard = Scorecard.of(evaluation, model.positiveClass());
    ModelAndData.warnIfUnsuited(
        model, data, Lists.transform(evaluation.predictions(), Prediction::unfamiliarity), input);
    if (model.threshold().isEmpty()
        && scorecard.auc().orElse(0.0) > scorecard.balancedAccuracy() + ILL_PLACED) {
      suggestThreshold(evaluation, data, scorecard.positiveClass().orElseThrow());
    }
    List<String> unknown =
        data.classes().labels().stream()
            .filter(label -> model.classes().indexOf(label) < 0)
            .toList();
    if (!unknown.isEmpty()) {
      streams
          .messages()
          .onWarning(
              "labels that the model does not know count as errors: " + Text.firstFew(unknown));
    }
    streams.printResult(json, scorecard, scorecard::print);
  }

  private void suggestThreshold(Evaluation evaluation, Dataset data, String positive) {
    double[] sorted =
        evaluation.predictions().stream()
            .mapToDouble(one -> one.probability(positive))
            .sorted()
            .toArray();
    int own = data.classes().indexOf(positive);
    int others =
        (int) IntStream.range(0, data.size()).filter(row -> data.classOf(row) != own).count();
    double between = (sorted[others - 1] + sorted[others]) / 2;
    int places = 2 - (int) Math.floor(Math.log10(Math.max(1e-15, Math.min(between, 1 - between))));
    streams
        .messages()
        .note(
            "the scores rank these samples far better than the labels split them; --threshold %s would predict '%s' as often as it occurs here. Check such a choice on other samples"
                .formatted(Text.decimals(between, places), positive));
  }
}
