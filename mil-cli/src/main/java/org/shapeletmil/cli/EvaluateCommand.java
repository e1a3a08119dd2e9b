package org.shapeletmil.cli;

import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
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
    ModelAndData.warnIfUnsuited(model, data, input);
    scorecard.warning(data::id).ifPresent(streams.messages()::onWarning);
    streams.printResult(json, scorecard.keys(), scorecard::print);
  }

  private void evaluate(Model model, Dataset data, DataFile input) {
    Scorecard scorecard =
        Scorecard.of(input.attempt("evaluate on", () -> Evaluation.of(model, data)));
    ModelAndData.warnIfUnsuited(model, data, input);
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
}
