package org.shapeletmil.boost;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * Repeated stratified cross-validation over whole samples. A trainer sees only its training fold,
 * so scaling, candidates and tuning never touch the held-out one.
 *
 * @param folds the number of folds; at least 2
 * @param repeats how often the data is split anew
 * @param seed fixes the splits
 */
public record CrossValidation(int folds, int repeats, long seed) {
  /** Checks the counts. */
  public CrossValidation {
    if (folds < 2 || repeats < 1) {
      throw new InputException(
          "cross-validation needs at least 2 folds and 1 repeat, not " + folds + " and " + repeats);
    }
  }

  /**
   * Returns the splits, repeat after repeat.
   *
   * @throws InputException if a class has fewer samples than there are folds
   */
  public List<Split> splits(Dataset data) {
    LabelTable labels = LabelTable.of(data);
    if (Collections.min(labels.counts()) < folds) {
      throw new InputException(
          folds
              + " folds need "
              + folds
              + " samples of each class, but the class counts are "
              + data.classCounts());
    }
    List<Split> splits = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      Folds split =
          Folds.stratified(
              labels, labels.rows(), folds, Seeds.random(seed, "cross-validation", repeat));
      for (int fold = 0; fold < folds; fold++) {
        splits.add(new Split(split.outside(fold), split.inside(fold)));
      }
    }
    return splits;
  }

  /** Trains and evaluates on every split. */
  public Result run(Trainer trainer, Dataset data) {
    return new Result(
        splits(data).stream()
            .map(
                split ->
                    Evaluation.of(
                        trainer.train(data.subset(split.train())), data.subset(split.test())))
            .toList());
  }

  /**
   * The rows of one split.
   *
   * @param train the rows to train on, in rising order
   * @param test the held-out rows, in rising order
   */
  public record Split(int[] train, int[] test) {}

  /**
   * The outcome on every held-out fold.
   *
   * @param folds the evaluations, repeat after repeat
   */
  public record Result(List<Evaluation> folds) {
    /** Copies the list. */
    public Result {
      folds = List.copyOf(folds);
    }

    /** Returns the mean accuracy over the folds. */
    public double accuracy() {
      return Stats.meanOf(folds.stream().mapToDouble(Evaluation::accuracy).toArray());
    }

    /** Returns the standard deviation of the folds' accuracies. */
    public double std() {
      return Stats.of(folds.stream().mapToDouble(Evaluation::accuracy))
          .populationStandardDeviation();
    }

    /** Returns the mean balanced accuracy over the folds. */
    public double balancedAccuracy() {
      return Stats.meanOf(folds.stream().mapToDouble(Evaluation::balancedAccuracy).toArray());
    }

    /** Returns the mean area under the ROC curve, if there are two classes. */
    public OptionalDouble auc() {
      return folds.stream().flatMapToDouble(fold -> fold.auc().stream()).average();
    }
  }
}
