package org.shapeletmil.boost;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * Repeated stratified cross-validation over whole samples. A trainer sees only its training fold,
 * so scaling, candidates and tuning never touch the held-out one. The samples of a {@linkplain
 * Dataset#groups group} always share a fold, and so do equal samples.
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
   * Returns a name for each sample that it shares with those that always lie in its fold: the
   * samples of its group, samples equal to it, and theirs in turn.
   */
  public static List<String> groups(Dataset data) {
    return names(LabelTable.of(data));
  }

  /**
   * Returns the splits, repeat after repeat. Every training part has all classes; with groups, a
   * held-out part may lack some.
   *
   * @throws InputException if a class has fewer samples than there are folds, if there are fewer
   *     groups than folds, or if a group cannot be held out without a whole class
   */
  public List<Split> splits(Dataset data) {
    return splits(data, LabelTable.of(data));
  }

  private List<Split> splits(Dataset data, LabelTable labels) {
    long groups = Arrays.stream(labels.groups()).distinct().count();
    if (groups < folds && groups < data.size()) {
      throw new InputException(
              "%s folds need %s %s, but the %s samples have only %s"
                  .formatted(
                      folds,
                      folds,
                      data.groups().isEmpty() ? "distinct samples" : "groups",
                      data.size(),
                      groups))
          .withRemedy(
              groups < 2 ? "add data from another source" : "use at most " + groups + " folds");
    }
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
      if (split.neverHeldOut().length > 0) {
        throw cannotHoldOut(data, labels, split.neverHeldOut()[0]);
      }
      for (int fold = 0; fold < folds; fold++) {
        splits.add(new Split(split.outside(fold), split.inside(fold)));
      }
    }
    return splits;
  }

  private InputException cannotHoldOut(Dataset data, LabelTable labels, int row) {
    for (int index = 0; index < data.classes().size(); index++) {
      if (Set.copyOf(labels.ofClass(index, Ints.asList(labels.groups()))).size() == 1) {
        return new InputException(
                "all samples of the class '%s' %s, so it cannot be both learned and tested"
                    .formatted(
                        data.classes().label(index),
                        data.groups().isEmpty() ? "are equal" : "lie in one group"))
            .withRemedy("add samples of it from another source, or leave it out");
      }
    }
    return new InputException(
            "whichever of %s folds takes the group of sample %s holds all of a class"
                .formatted(folds, data.id(row)))
        .withRemedy("use more folds");
  }

  /** Trains and evaluates on every split. */
  public Result run(Trainer trainer, Dataset given) {
    Dataset data = given.counted();
    LabelTable labels = LabelTable.of(data);
    // With a group for every sample, the pooled interval counts each once, whatever the repeats.
    Dataset grouped = data.withGroups(names(labels));
    return new Result(
        splits(data, labels).stream()
            .map(
                split ->
                    Evaluation.of(
                        trainer.train(data.subset(split.train())), grouped.subset(split.test())))
            .toList());
  }

  private static List<String> names(LabelTable labels) {
    return Arrays.stream(labels.groups()).mapToObj(Integer::toString).toList();
  }

  /**
   * The rows of one split.
   *
   * @param train the rows to train on, in rising order
   * @param test the held-out rows, in rising order
   */
  public record Split(int[] train, int[] test) {}

  /**
   * The outcome on every held-out fold. Accuracy, balanced accuracy and AUC are means over the
   * folds. Where groups leave the folds unequal in size or without a class, such a mean would
   * mislead, and they are those of the {@link #pooled} predictions.
   *
   * @param folds the evaluations, repeat after repeat
   */
  public record Result(List<Evaluation> folds) {
    /** Copies the list. */
    public Result {
      folds = List.copyOf(folds);
    }

    /** Returns the evaluation of all held-out predictions together, repeat after repeat. */
    public Evaluation pooled() {
      return Evaluation.pooled(folds);
    }

    /** Returns the accuracy. */
    public double accuracy() {
      return Stats.meanOf(parts().mapToDouble(Evaluation::accuracy).toArray());
    }

    /** Returns the standard deviation of the folds' accuracies. */
    public double std() {
      return Stats.of(folds.stream().mapToDouble(Evaluation::accuracy))
          .populationStandardDeviation();
    }

    /** Returns the balanced accuracy. */
    public double balancedAccuracy() {
      return Stats.meanOf(parts().mapToDouble(Evaluation::balancedAccuracy).toArray());
    }

    /** Returns the area under the ROC curve, if there are two classes. */
    public OptionalDouble auc() {
      return parts().flatMapToDouble(part -> part.auc().stream()).average();
    }

    private Stream<Evaluation> parts() {
      IntSummaryStatistics sizes = folds.stream().mapToInt(Evaluation::count).summaryStatistics();
      boolean even =
          sizes.getMax() - sizes.getMin() <= 1 && folds.stream().allMatch(Result::hasEveryClass);
      return even ? folds.stream() : Stream.of(pooled());
    }

    private static boolean hasEveryClass(Evaluation fold) {
      return fold.classes().labels().stream().allMatch(label -> fold.recall(label).isPresent());
    }
  }
}
