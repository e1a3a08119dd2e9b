package org.shapeletmil.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.TargetEvaluation.Case;
import org.shapeletmil.api.model.TargetEvaluation.Figure;
import org.shapeletmil.cli.internal.report.TargetQuality;

/** An evaluation of numbers or risks as the commands print it. */
record TargetScorecard(TargetEvaluation evaluation, Map<String, Figure> figures) {
  /** One sample with this share of the squared error decides the figures. */
  private static final double DECISIVE = 0.9;

  private static final int FEWEST_TO_TELL = 10;

  TargetScorecard(TargetEvaluation evaluation) {
    this(evaluation, evaluation.figures());
  }

  /** Returns that of the training samples which a model held out, if it is no classifier. */
  static Optional<TargetScorecard> heldOut(Predictor model) {
    return TargetQuality.heldOut(model).map(TargetScorecard::new);
  }

  /** Returns the JSON keys. */
  Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("task", evaluation.task());
    keys.put("count", evaluation.cases().size());
    if (evaluation.task() == Task.SURVIVAL) {
      keys.put("events", events());
    }
    figures.forEach(
        (name, figure) -> {
          keys.put(name, figure.value());
          keys.put(name + "Interval", List.of(figure.interval().low(), figure.interval().high()));
          keys.put(name + "Baseline", figure.baseline());
        });
    return keys;
  }

  private long events() {
    return evaluation.cases().stream().filter(Case::event).count();
  }

  /** Returns the name of the leading figure. */
  String lead() {
    return figures.keySet().iterator().next();
  }

  /** Returns the leading figure in a few words. */
  String brief() {
    Figure figure = requireNonNull(figures.get(lead()));
    return "%s on %s (%s)"
        .formatted(
            number(lead(), figure.value()),
            Text.count(evaluation.cases().size(), "training sample"),
            baseline(lead(), figure));
  }

  void print(PrintWriter out) {
    print(
        out,
        new Table()
            .row(
                "count",
                evaluation.cases().size()
                    + (evaluation.task() == Task.SURVIVAL
                        ? " (" + Text.count(events(), "event") + ")"
                        : "")));
  }

  /** Prints the figures below the rows that the table already has. */
  void print(PrintWriter out, Table table) {
    figures.forEach(
        (name, figure) ->
            table.row(
                name,
                "%s (95%% interval %s to %s; %s)"
                    .formatted(
                        number(name, figure.value()),
                        number(name, figure.interval().low()),
                        number(name, figure.interval().high()),
                        baseline(name, figure))));
    table.print(out, "");
  }

  /** Returns what makes the figures say less than they seem to, given each case's id. */
  Optional<String> warning(IntFunction<String> ids) {
    if (evaluation.task() == Task.SURVIVAL) {
      return Optional.of(
              "no sample is known to have outlived another's event, so there is no concordance")
          .filter(any -> Double.isNaN(requireNonNull(figures.get(lead())).value()));
    }
    double[] errors =
        evaluation.cases().stream()
            .mapToDouble(one -> one.weight() * Math.pow(one.target() - one.estimate().value(), 2))
            .toArray();
    int worst = Math.max(0, Doubles.indexOf(errors, Doubles.max(errors)));
    double own =
        IntStream.range(0, errors.length)
            .filter(i -> ids.apply(i).equals(ids.apply(worst)))
            .mapToDouble(i -> errors[i])
            .sum();
    return Optional.of(
            "sample %s, whose target is %s, causes over 90%% of the squared error, so rmse and r2 say little of the others"
                .formatted(ids.apply(worst), Text.brief(evaluation.cases().get(worst).target())))
        .filter(
            any -> errors.length >= FEWEST_TO_TELL && own > DECISIVE * Arrays.stream(errors).sum());
  }

  private static String baseline(String name, Figure figure) {
    return switch (name) {
          case "coverage" -> "meant to be ";
          case "concordance" -> "guessing: ";
          default -> "predicting the training mean: ";
        }
        + number(name, figure.baseline());
  }

  /** Errors are in the target's units, and all else is a share. */
  static String number(String name, double value) {
    return !Double.isFinite(value)
        ? "-"
        : name.equals("rmse") || name.equals("mae") ? Text.brief(value) : Text.decimals(value, 4);
  }
}
