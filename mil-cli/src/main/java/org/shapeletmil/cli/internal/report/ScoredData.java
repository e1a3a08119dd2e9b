package org.shapeletmil.cli.internal.report;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;

/**
 * Data with a model's predictions for it.
 *
 * @param data the samples, aligned to the model
 * @param classes the model's classes and any others that the data has
 * @param isJudged whether the data has labels, some of which the model knows
 * @param alphabet the letters, if the data is strings
 */
record ScoredData(
    Model model,
    Dataset data,
    List<Prediction> predictions,
    Classes classes,
    boolean isJudged,
    Supplier<Alphabet> alphabet) {

  static ScoredData of(Model model, Dataset data) {
    Dataset aligned = data.alignedTo(model.schema());
    List<Prediction> predictions = model.predict(aligned);
    boolean judged =
        aligned.classes().labels().stream().anyMatch(label -> model.classes().indexOf(label) >= 0);
    Classes classes = judged ? Evaluation.of(predictions, aligned).classes() : model.classes();
    return new ScoredData(
        model,
        aligned,
        predictions,
        classes,
        judged,
        Suppliers.memoize(() -> Alphabet.of(aligned)));
  }

  int predicted(int row) {
    return classes.indexOf(predictions.get(row).label());
  }

  /** Returns the true class where it is known, and otherwise the predicted one. */
  int group(int row) {
    return isJudged ? classes.indexOf(data.label(row)) : predicted(row);
  }

  boolean isWrong(int row) {
    return group(row) != predicted(row);
  }

  /** Returns the rows with the classes taking turns, so that any first part has them all. */
  List<Integer> interleaved() {
    int[] seen = new int[classes.size()];
    long[] turn = new long[data.size()];
    for (int row = 0; row < turn.length; row++) {
      turn[row] = seen[group(row)]++;
    }
    List<Integer> rows = new ArrayList<>(IntStream.range(0, data.size()).boxed().toList());
    rows.sort(Comparator.comparingLong(row -> turn[row]));
    return rows;
  }

  /** Applies a function to rows on all cores. */
  @SuppressWarnings("deprecation") // Deprecated for users only.
  <T> List<T> map(List<Integer> rows, IntFunction<T> ofRow) {
    return new Workers(Runtime.getRuntime().availableProcessors())
        .map(rows.size(), i -> ofRow.apply(rows.get(i)));
  }
}
