package org.shapeletmil.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.model.Evaluation;

/**
 * An evaluation as the commands print it. The components are the JSON keys.
 *
 * @param confusion counts by true class and then by predicted class, in the order of {@code
 *     classes}
 */
record Scorecard(
    int count,
    double accuracy,
    double balancedAccuracy,
    Optional<Double> auc,
    List<String> classes,
    List<List<Integer>> confusion) {

  static Scorecard of(Evaluation evaluation) {

    return new Scorecard(
        evaluation.count(),
        evaluation.accuracy(),
        evaluation.balancedAccuracy(),
        evaluation.auc().stream().boxed().findAny(),
        evaluation.classes().labels(),
        evaluation.confusion());
  }

  void print(PrintWriter out) {
    Table figures =
        new Table()
            .row("count", count)
            .row("accuracy", Text.decimals(accuracy, 4))
            .row("balanced accuracy", Text.decimals(balancedAccuracy, 4));
    auc.ifPresent(area -> figures.row("AUC", Text.decimals(area, 4)));
    figures.print(out, "");
    out.println();
    Table matrix = new Table().headed("true \\ predicted", classes);
    for (int actual = 0; actual < classes.size(); actual++) {
      matrix.headed(classes.get(actual), confusion.get(actual));
    }
    matrix.print(out, "");
  }
}
