package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;

/** How predictions compare with true labels. */
public final class Evaluation {
  private final Classes classes;
  private final int[][] confusion;
  private final OptionalDouble auc;

  private Evaluation(Classes classes, int[][] confusion, OptionalDouble auc) {
    this.classes = classes;
    this.confusion = confusion;
    this.auc = auc;
  }

  /** Predicts labelled data and compares. */
  public static Evaluation of(Model model, Dataset data) {
    return of(model.predict(data), data);
  }

  /**
   * Compares one prediction a row with the data's labels. A label that the model does not know
   * counts as an error.
   *
   * @throws InputException if the model knows none of the labels
   */
  public static Evaluation of(List<Prediction> predictions, Dataset data) {
    checkArgument(predictions.size() == data.size(), "one prediction for each sample");
    List<String> truth = IntStream.range(0, data.size()).mapToObj(data::label).toList();
    Classes known = predictions.get(0).classes();
    if (data.classes().labels().stream().allMatch(label -> known.indexOf(label) < 0)) {
      throw new InputException(
          "the data's labels " + data.classes() + " are not the model's " + known);
    }
    Classes classes =
        Classes.of(
            Stream.concat(known.labels().stream(), data.classes().labels().stream()).toList());
    int[][] confusion = new int[classes.size()][classes.size()];
    for (int row = 0; row < data.size(); row++) {
      confusion[classes.indexOf(truth.get(row))][classes.indexOf(predictions.get(row).label())]++;
    }
    boolean binary = classes.size() == 2 && data.classes().size() == 2;
    return new Evaluation(
        classes,
        confusion,
        binary ? OptionalDouble.of(auc(predictions, data)) : OptionalDouble.empty());
  }

  /** The Mann-Whitney statistic; ties count half. */
  private static double auc(List<Prediction> predictions, Dataset data) {
    Map<Double, int[]> countsByScore = new TreeMap<>();
    for (int row = 0; row < data.size(); row++) {
      // Adding zero makes -0.0 and 0.0 one key.
      double score = predictions.get(row).score(data.classes().label(1)) + 0.0;
      countsByScore.computeIfAbsent(score, key -> new int[2])[data.classOf(row)]++;
    }
    double negatives = 0;
    double wins = 0;
    for (int[] counts : countsByScore.values()) {
      wins += counts[1] * (negatives + counts[0] / 2.0);
      negatives += counts[0];
    }
    return wins / (negatives * (data.size() - negatives));
  }

  /** Returns the model's classes and any others in the data; they index {@link #confusion}. */
  public Classes classes() {
    return classes;
  }

  /** Returns the number of samples by true class and then by predicted class. */
  public List<List<Integer>> confusion() {
    return Arrays.stream(confusion).map(row -> List.copyOf(Ints.asList(row))).toList();
  }

  /** Returns the number of samples. */
  public int count() {
    return IntStream.range(0, confusion.length).map(this::total).sum();
  }

  /** Returns the share of right predictions. */
  public double accuracy() {
    return IntStream.range(0, confusion.length).map(c -> confusion[c][c]).sum() / (double) count();
  }

  /** Returns the mean recall of the classes that occur. */
  public double balancedAccuracy() {
    return IntStream.range(0, confusion.length)
        .filter(c -> total(c) > 0)
        .mapToDouble(c -> confusion[c][c] / (double) total(c))
        .average()
        .orElseThrow();
  }

  /** Returns the area under the ROC curve, if there are two classes and both occur. */
  public OptionalDouble auc() {
    return auc;
  }

  private int total(int actual) {
    return Arrays.stream(confusion[actual]).sum();
  }
}
