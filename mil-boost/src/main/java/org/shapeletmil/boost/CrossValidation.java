package org.shapeletmil.boost;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.internal.sampling.Fingerprints;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.Groups;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * Repeated stratified cross-validation over whole samples. A trainer sees only its training fold,
 * so scaling, candidates and tuning never touch the held-out one. The samples of a {@linkplain
 * Dataset#groups group} always share a fold, and so do equal samples. Data that {@linkplain
 * Dataset#FOLDS names its folds} is split by those instead, once.
 *
 * @param folds the number of folds; at least 2
 * @param repeats how often the data is split anew
 * @param seed fixes the splits
 */
public record CrossValidation(int folds, int repeats, long seed) {
  private static final int LISTED_CLASSES = 8;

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
    long[] contents = data.samples().stream().mapToLong(Fingerprints::of).toArray();
    return names(Groups.of(data.groups().stream().mapToLong(Fingerprints::of).toArray(), contents));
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
    if (labels.outcomes().isPresent()) {
      labels.requireLearnable(warning -> {});
    }
    List<String> named = data.columns().get(Dataset.FOLDS);
    if (named != null) {
      return namedSplits(data, named);
    }
    long groups = Arrays.stream(labels.groups()).distinct().count();
    if (groups < folds && (groups < data.size() || labels.outcomes().isPresent())) {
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
    if (labels.outcomes().isEmpty() && Collections.min(labels.counts()) < folds) {
      throw new InputException(
          folds
              + " folds need "
              + folds
              + " samples of each class, but the class counts are "
              + (data.classes().size() > LISTED_CLASSES
                  ? "as low as "
                      + Collections.min(labels.counts())
                      + ", in "
                      + data.classes().size()
                      + " classes; if the labels are measurements, use --task regression"
                  : data.classCounts()));
    }
    List<Split> splits = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      Random random = Seeds.random(seed, "cross-validation", repeat);
      Folds split = Folds.stratified(labels, labels.rows(), folds, random);
      if (split.neverHeldOut().length > 0 && labels.outcomes().isPresent()) {
        split = Folds.stratified(labels.unstratified(), labels.rows(), folds, random);
      }
      if (split.neverHeldOut().length > 0) {
        throw cannotHoldOut(data, labels, split.neverHeldOut()[0]);
      }
      for (int fold = 0; fold < folds; fold++) {
        splits.add(new Split(split.outside(fold), split.inside(fold)));
      }
    }
    return splits;
  }

  /** Returns one split for each name, in the order of {@link Classes}. */
  private static List<Split> namedSplits(Dataset data, List<String> named) {
    Classes names = Classes.of(named);
    if (names.size() < 2) {
      throw new InputException(
          "all samples are in the fold '" + names.label(0) + "', so none is left to train on");
    }
    int[] foldOf = named.stream().mapToInt(names::indexOf).toArray();
    List<Split> splits = new ArrayList<>();
    for (int fold = 0; fold < names.size(); fold++) {
      int own = fold;
      int[] train = IntStream.range(0, data.size()).filter(row -> foldOf[row] != own).toArray();
      if (data.task() == Task.CLASSIFICATION
          && Arrays.stream(train).map(data::classOf).distinct().count() < data.classes().size()) {
        throw new InputException(
            "the fold '"
                + names.label(fold)
                + "' holds all of a class, so that cannot be both learned and tested");
      }
      splits.add(
          new Split(
              train, IntStream.range(0, data.size()).filter(row -> foldOf[row] == own).toArray()));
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

  /** Trains and evaluates a classifier on every split. */
  public Result run(Trainer trainer, Dataset given) {
    return new Result(
        onEachSplit(given, (train, test) -> Evaluation.of(trainer.train(train), test)));
  }

  /**
   * Trains and evaluates on every split of data for regression or survival. Each split is a fold of
   * the result.
   */
  public TargetEvaluation runTargets(Trainer trainer, Dataset given) {
    return TargetEvaluation.pooled(
        onEachSplit(given, (train, test) -> TargetEvaluation.of(trainer.fit(train), test)));
  }

  private <E> List<E> onEachSplit(Dataset given, BiFunction<Dataset, Dataset, E> trial) {
    Dataset data = given.counted();
    LabelTable labels = LabelTable.of(data);

    // With a group for every sample, the pooled interval counts each once, whatever the repeats.
    Dataset grouped = data.withGroups(names(labels.groups()));
    return splits(data, labels).stream()
        .map(split -> trial.apply(data.subset(split.train()), grouped.subset(split.test())))
        .toList();
  }

  private static List<String> names(int[] groups) {
    return Arrays.stream(groups).mapToObj(Integer::toString).toList();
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
