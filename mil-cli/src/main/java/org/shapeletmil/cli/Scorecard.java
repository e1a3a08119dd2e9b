package org.shapeletmil.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.boost.CrossValidation;

/**
 * An evaluation as the commands print it. The components are the JSON keys.
 *
 * @param accuracyInterval the ends of a 95% interval
 * @param precision by class; NaN for a class that was never predicted
 * @param recall by class; NaN for a class that does not occur
 * @param confusion counts by true class and then by predicted class, in the order of {@code
 *     classes}
 * @param positiveClass what the average precision and the last three figures speak of, if there are
 *     two classes or one was chosen
 */
record Scorecard(
    int count,
    double accuracy,
    double balancedAccuracy,
    Optional<Double> auc,
    List<String> classes,
    List<List<Integer>> confusion,
    List<Double> accuracyInterval,
    double majorityShare,
    Optional<Double> averagePrecision,
    double logLoss,
    List<Double> precision,
    List<Double> recall,
    Optional<String> positiveClass,
    Optional<Double> positivePrecision,
    Optional<Double> sensitivity,
    Optional<Double> specificity) {

  static Scorecard of(Evaluation evaluation, Optional<String> positive) {
    return of(
        evaluation,
        evaluation.accuracy(),
        evaluation.balancedAccuracy(),
        evaluation.auc(),
        positive);
  }

  static Scorecard of(CrossValidation.Result result, Optional<String> positive) {
    return of(
        result.pooled(), result.accuracy(), result.balancedAccuracy(), result.auc(), positive);
  }

  private static Scorecard of(
      Evaluation all,
      double accuracy,
      double balancedAccuracy,
      OptionalDouble auc,
      Optional<String> chosen) {
    Optional<String> positive =
        Optional.of(all.classes())
            .filter(known -> chosen.isPresent() || known.size() == 2)
            .map(known -> known.positive(chosen));
    Function<Function<String, OptionalDouble>, Optional<Double>> ofPositive =
        figure -> positive.flatMap(label -> figure.apply(label).stream().boxed().findAny());
    List<String> classes = all.classes().labels();
    Evaluation.Interval interval = all.accuracyInterval();
    return new Scorecard(
        all.count(),
        accuracy,
        balancedAccuracy,
        auc.stream().boxed().findAny(),
        classes,
        all.confusion(),
        List.of(interval.low(), interval.high()),
        all.majorityShare(),
        ofPositive.apply(all::averagePrecision),
        all.logLoss(),
        classes.stream().map(label -> all.precision(label).orElse(Double.NaN)).toList(),
        classes.stream().map(label -> all.recall(label).orElse(Double.NaN)).toList(),
        positive,
        ofPositive.apply(all::precision),
        ofPositive.apply(all::recall),
        ofPositive.apply(all::specificity));
  }

  void print(PrintWriter out) {
    print(out, new Table().row("count", count));
  }

  /** Prints the figures below the rows that the table already has, and then the classes. */
  void print(PrintWriter out, Table figures) {
    figures
        .row(
            "accuracy",
            "%s (95%% interval %s to %s)"
                .formatted(
                    figure(accuracy),
                    figure(accuracyInterval.get(0)),
                    figure(accuracyInterval.get(1))))
        .row("largest class's share", figure(majorityShare))
        .row("balanced accuracy", figure(balancedAccuracy));
    auc.ifPresent(area -> figures.row("AUC", figure(area)));
    String whose = " (of " + positiveClass.orElse("") + ")";
    averagePrecision.ifPresent(area -> figures.row("average precision", figure(area) + whose));
    sensitivity.ifPresent(share -> figures.row("sensitivity", figure(share) + whose));
    specificity.ifPresent(share -> figures.row("specificity", figure(share)));
    figures.row("log loss", figure(logLoss)).print(out, "");
    out.println();

    Table byClass = new Table().row("class", "precision", "recall");
    Table matrix = new Table().headed("true \\ predicted", classes);
    for (int c = 0; c < classes.size(); c++) {
      byClass.row(classes.get(c), figure(precision.get(c)), figure(recall.get(c)));
      matrix.headed(classes.get(c), confusion.get(c));
    }
    byClass.print(out, "");
    out.println();
    matrix.print(out, "");
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "-" : Text.decimals(value, 4);
  }
}
