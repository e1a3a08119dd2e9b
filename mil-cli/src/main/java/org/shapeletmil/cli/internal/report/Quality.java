package org.shapeletmil.cli.internal.report;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.WeightedSum;

/**
 * How predictions compare with the labels, over all cases.
 *
 * @param confusion counts by true class and then by predicted class
 * @param margins each case's margin in rising order, or evenly spaced quantiles if there are many
 */
record Quality(
    double accuracy,
    double balancedAccuracy,
    List<List<Integer>> confusion,
    List<Roc> roc,
    List<Bin> calibration,
    double[] margins) {
  private static final int CALIBRATION_BINS = 10;
  private static final int MOST_POINTS = 2000;

  /**
   * One class against the rest; a point is a false and a true positive rate, and the precision
   * there.
   */
  record Roc(int positive, double auc, double averagePrecision, List<double[]> points) {}

  /** Cases whose predicted class was given a similar probability, and how many were right. */
  record Bin(int count, double probability, double accuracy) {}

  static Quality of(ScoredData scored) {
    return of(scored.predictions(), scored.data(), scored.model().positiveClass(), margins(scored));
  }

  static Quality of(
      List<Prediction> predictions, Dataset data, Optional<String> positive, double[] margins) {
    Evaluation evaluation = Evaluation.of(predictions, data);
    Classes known = predictions.get(0).classes();
    return new Quality(
        evaluation.accuracy(),
        evaluation.balancedAccuracy(),
        evaluation.confusion(),
        (known.size() == 2 ? List.of(known.positive(positive)) : known.labels())
            .stream().flatMap(label -> roc(evaluation, data, label).stream()).toList(),
        calibration(predictions, data),
        margins);
  }

  private static Optional<Roc> roc(Evaluation evaluation, Dataset data, String label) {
    int positive = evaluation.classes().indexOf(label);
    Map<Double, double[]> countsByScore = new TreeMap<>(Comparator.reverseOrder());
    double[] totals = new double[2];
    for (int row = 0; row < data.size(); row++) {
      int side = evaluation.classes().indexOf(data.label(row)) == positive ? 1 : 0;
      // Adding zero makes -0.0 and 0.0 one key.
      double score = evaluation.predictions().get(row).score(label) + 0.0;
      countsByScore.computeIfAbsent(score, key -> new double[2])[side] += data.weight(row);
      totals[side] += data.weight(row);
    }
    if (totals[0] == 0 || totals[1] == 0) {
      return Optional.empty();
    }
    List<double[]> points = new ArrayList<>(List.of(new double[] {0, 0, 1}));
    double wrong = 0;
    double found = 0;
    for (double[] counts : countsByScore.values()) {
      wrong += counts[0];
      found += counts[1];
      points.add(
          new double[] {
            wrong / totals[0], found / totals[1], wrong > 0 ? found / (found + wrong) : 1
          });
    }
    return Optional.of(
        new Roc(
            positive,
            evaluation.auc(label).orElseThrow(),
            evaluation.averagePrecision(label).orElseThrow(),
            thinned(points)));
  }

  private static List<Bin> calibration(List<Prediction> predictions, Dataset data) {
    int[] counts = new int[CALIBRATION_BINS];
    double[] probabilities = new double[CALIBRATION_BINS];
    double[] right = new double[CALIBRATION_BINS];
    for (int row = 0; row < data.size(); row++) {
      Prediction prediction = predictions.get(row);
      double probability = prediction.probability(prediction.label());
      int bin = Math.min(CALIBRATION_BINS - 1, (int) (probability * CALIBRATION_BINS));
      counts[bin]++;
      probabilities[bin] += probability;
      right[bin] +=
          prediction.classes().indexOf(data.label(row))
                  == prediction.classes().indexOf(prediction.label())
              ? 1
              : 0;
    }
    return IntStream.range(0, CALIBRATION_BINS)
        .filter(bin -> counts[bin] > 0)
        .mapToObj(
            bin -> new Bin(counts[bin], probabilities[bin] / counts[bin], right[bin] / counts[bin]))
        .toList();
  }

  /**
   * A margin is the true class's least lead over another class, with the weights that separate the
   * two scaled to sum to 1. For two classes that is y g(B) of Suehiro et al. 2020, Theorem 2.
   */
  private static double[] margins(ScoredData scored) {
    Model model = scored.model();
    double[][] scale = weightDistances(model.combiner());
    List<Double> margins = new ArrayList<>();
    for (int row = 0; row < scored.data().size(); row++) {
      int actual = model.classes().indexOf(scored.data().label(row));
      if (actual >= 0) {
        ImmutableDoubleArray scores = scored.predictions().get(row).scores();
        margins.add(
            IntStream.range(0, scores.length())
                .filter(other -> other != actual)
                .mapToDouble(
                    other -> (scores.get(actual) - scores.get(other)) / scale[actual][other])
                .min()
                .orElseThrow());
      }
    }
    Collections.sort(margins);
    return Doubles.toArray(thinned(margins));
  }

  /** Returns the L1 distance between each two classes' weights, or 1 where there is none. */
  private static double[][] weightDistances(Combiner combiner) {
    double[][] distances = new double[combiner.classes()][combiner.classes()];
    for (int a = 0; a < distances.length; a++) {
      for (int b = 0; b < distances.length; b++) {
        double distance = 0;
        if (combiner instanceof WeightedSum sum) {
          for (int s = 0; s < sum.shapelets(); s++) {
            distance += Math.abs(sum.weights().get(a).get(s) - sum.weights().get(b).get(s));
          }
        }
        distances[a][b] = distance > 0 ? distance : 1;
      }
    }
    return distances;
  }

  static <T> List<T> thinned(List<T> items) {
    if (items.size() <= MOST_POINTS) {
      return items;
    }
    return LongStream.range(0, MOST_POINTS)
        .mapToObj(i -> items.get((int) (i * (items.size() - 1) / (MOST_POINTS - 1))))
        .toList();
  }
}
