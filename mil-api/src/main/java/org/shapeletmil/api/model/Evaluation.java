package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;

/**
 * How predictions compare with true labels. Every figure follows the samples' weights; only {@link
 * #count} and {@link #confusion} count samples.
 */
public final class Evaluation {
  /** The 97.5% quantile of the normal distribution. */
  static final double Z = 1.959963984540054;

  /** Keeps the log loss finite when the true class was thought impossible. */
  private static final double LEAST_PROBABILITY = 1e-15;

  private final List<Prediction> predictions;
  private final List<String> truth;

  /** The group of each sample; empty if it has none. */
  private final List<String> groups;

  private final double[] weights;
  private final Classes classes;
  private final int[][] confusion;

  /** The weight in each cell of the confusion matrix. */
  private final double[][] weighed;

  private Evaluation(
      List<Prediction> predictions,
      List<String> truth,
      List<String> groups,
      double[] weights,
      Classes classes) {
    this.predictions = List.copyOf(predictions);
    this.truth = truth;
    this.groups = groups;
    this.weights = weights;
    this.classes = classes;
    weighed = new double[classes.size()][classes.size()];
    confusion = new int[classes.size()][classes.size()];
    for (int row = 0; row < truth.size(); row++) {
      int actual = classes.indexOf(truth.get(row));
      int predicted = classes.indexOf(predictions.get(row).label());
      confusion[actual][predicted]++;
      weighed[actual][predicted] += weights[row];
    }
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
              "the data's labels " + data.classes() + " are not the model's " + known)
          .withRemedy("spell them as in training; where files are classes, CLASS=FILE names one");
    }
    Classes classes =
        Classes.of(
            Stream.concat(known.labels().stream(), data.classes().labels().stream()).toList());
    double[] weights = IntStream.range(0, data.size()).mapToDouble(data::weight).toArray();
    if (Doubles.max(weights) == 0) {
      throw new InputException("all " + data.size() + " samples have the weight 0");
    }
    List<String> groups = new ArrayList<>(data.groups());
    groups.addAll(Collections.nCopies(data.size() - groups.size(), ""));
    return new Evaluation(predictions, truth, groups, weights, classes);
  }

  /** Joins evaluations, such as those of folds. Groups of one name are one group. */
  public static Evaluation pooled(List<Evaluation> parts) {
    checkArgument(!parts.isEmpty(), "nothing to pool");
    return new Evaluation(
        parts.stream().flatMap(part -> part.predictions.stream()).toList(),
        parts.stream().flatMap(part -> part.truth.stream()).toList(),
        parts.stream().flatMap(part -> part.groups.stream()).toList(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.weights)).toArray(),
        Classes.of(parts.stream().flatMap(part -> part.classes.labels().stream()).toList()));
  }

  /** Returns the predictions that were compared, in the data's order. */
  public List<Prediction> predictions() {
    return predictions;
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
    return truth.size();
  }

  /** Returns the share of right predictions. */
  public double accuracy() {
    return IntStream.range(0, confusion.length).mapToDouble(c -> weighed[c][c]).sum() / total();
  }

  /**
   * Returns Wilson's 95% interval for the accuracy. The samples of a {@linkplain Dataset#groups
   * group} may all be right or wrong together, so a group counts as one observation, and groups of
   * unequal weight as fewer (Kish's effective number).
   */
  public Interval accuracyInterval() {
    return wilson(accuracy(), groups, row -> weights[row]);
  }

  static Interval wilson(double share, List<String> groups, IntToDoubleFunction weights) {
    Map<Object, Double> ofGroup = new LinkedHashMap<>();
    for (int row = 0; row < groups.size(); row++) {
      String group = groups.get(row);
      ofGroup.merge(group.isEmpty() ? row : group, weights.applyAsDouble(row), Double::sum);
    }
    double total = ofGroup.values().stream().mapToDouble(weight -> weight).sum();
    double observations =
        total * total / ofGroup.values().stream().mapToDouble(weight -> weight * weight).sum();
    double pull = Z * Z / observations;
    double centre = (share + pull / 2) / (1 + pull);
    double reach = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
    return new Interval(share == 0 ? 0 : centre - reach, share == 1 ? 1 : centre + reach);
  }

  /** Returns the largest class's share of the samples: the accuracy of always guessing it. */
  public double majorityShare() {
    return IntStream.range(0, confusion.length).mapToDouble(this::total).max().orElseThrow()
        / total();
  }

  /** Returns the share of right ones among the predictions of a class, if there are any. */
  public OptionalDouble precision(String label) {
    int index = classes.require(label);
    return share(
        weighed[index][index], Arrays.stream(weighed).mapToDouble(row -> row[index]).sum());
  }

  /** Returns the share of a class's samples that were recognised, if it has any. */
  public OptionalDouble recall(String label) {
    int index = classes.require(label);
    return share(weighed[index][index], total(index));
  }

  /** Returns the mean of -ln p, where p is the true class's probability and at least 1e-15. */
  public double logLoss() {
    double sum = 0;
    for (int row = 0; row < count(); row++) {
      Prediction prediction = predictions.get(row);
      int index = prediction.classes().indexOf(truth.get(row));
      sum -=
          weights[row]
              * Math.log(
                  Math.max(
                      LEAST_PROBABILITY, index < 0 ? 0 : prediction.probabilities().get(index)));
    }
    return sum / total();
  }

  /** Returns the mean recall of the classes that occur. */
  public double balancedAccuracy() {
    return IntStream.range(0, confusion.length)
        .filter(c -> total(c) > 0)
        .mapToDouble(c -> weighed[c][c] / total(c))
        .average()
        .orElseThrow();
  }

  /** Returns the area under the ROC curve, if there are two classes and both occur. */
  public OptionalDouble auc() {
    return classes.size() == 2 ? auc(classes.label(1)) : OptionalDouble.empty();
  }

  /** Returns that of one class against the rest, if both occur. */
  public OptionalDouble auc(String label) {
    return ranking(label).stream().mapToDouble(Ranking::auc).findAny();
  }

  /** Returns the average precision of the second class, if there are two and both occur. */
  public OptionalDouble averagePrecision() {
    return classes.size() == 2 ? averagePrecision(classes.label(1)) : OptionalDouble.empty();
  }

  /** Returns that of one class against the rest, if both occur. */
  public OptionalDouble averagePrecision(String label) {
    return ranking(label).stream().mapToDouble(Ranking::averagePrecision).findAny();
  }

  /**
   * Returns the share of the other classes' samples that were not taken for a class, if there are
   * any.
   */
  public OptionalDouble specificity(String label) {
    int index = classes.require(label);
    int[] others = IntStream.range(0, classes.size()).filter(c -> c != index).toArray();
    return share(
        Arrays.stream(others).mapToDouble(c -> total(c) - weighed[c][index]).sum(),
        Arrays.stream(others).mapToDouble(this::total).sum());
  }

  private Optional<Ranking> ranking(String label) {
    int index = classes.require(label);
    if (total(index) == 0
        || specificity(label).isEmpty()
        || predictions.get(0).classes().indexOf(label) < 0) {
      return Optional.empty();
    }
    Ranking ranking = new Ranking();
    for (int row = 0; row < count(); row++) {
      ranking.add(
          predictions.get(row).score(label),
          classes.indexOf(truth.get(row)) == index,
          weights[row]);
    }
    return Optional.of(ranking);
  }

  private static OptionalDouble share(double part, double whole) {
    return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(part / whole);
  }

  private double total() {
    return IntStream.range(0, weighed.length).mapToDouble(this::total).sum();
  }

  private double total(int actual) {
    return Arrays.stream(weighed[actual]).sum();
  }

  /**
   * A range of plausible values.
   *
   * @param low its lower end
   * @param high its upper end
   */
  public record Interval(double low, double high) {}
}
