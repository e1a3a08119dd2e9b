package org.shapeletmil.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    List<Double> recall) {

  static Scorecard of(Evaluation evaluation) {
    return of(evaluation, evaluation.accuracy(), evaluation.balancedAccuracy(), evaluation.auc());
  }

  static Scorecard of(CrossValidation.Result result) {
    return of(result.pooled(), result.accuracy(), result.balancedAccuracy(), result.auc());
  }

  private static Scorecard of(
      Evaluation all, double accuracy, double balancedAccuracy, OptionalDouble auc) {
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
        all.averagePrecision().stream().boxed().findAny(),
        all.logLoss(),
        classes.stream().map(label -> all.precision(label).orElse(Double.NaN)).toList(),
        classes.stream().map(label -> all.recall(label).orElse(Double.NaN)).toList());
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
    averagePrecision.ifPresent(
        area -> figures.row("average precision", figure(area) + " (of " + classes.get(1) + ")"));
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
