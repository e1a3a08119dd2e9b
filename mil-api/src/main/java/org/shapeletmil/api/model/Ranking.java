package org.shapeletmil.api.model;

import java.util.NavigableMap;
import java.util.TreeMap;

/** Positive and negative samples in the order of their scores. */
final class Ranking {
  /** The weight of the negatives and of the positives at each score. */
  private final NavigableMap<Double, double[]> countsByScore = new TreeMap<>();

  void add(double score, boolean positive, double weight) {
    // Adding zero makes -0.0 and 0.0 one key.
    countsByScore.computeIfAbsent(score + 0.0, key -> new double[2])[positive ? 1 : 0] += weight;
  }

  /** The Mann-Whitney statistic; ties count half. */
  double auc() {
    double negatives = 0;
    double positives = 0;
    double wins = 0;
    for (double[] counts : countsByScore.values()) {
      wins += counts[1] * (negatives + counts[0] / 2.0);
      negatives += counts[0];
      positives += counts[1];
    }
    return wins / (negatives * positives);
  }

  /** The mean, over the positives, of the precision among all that score at least as much. */
  double averagePrecision() {
    double seen = 0;
    double positives = 0;
    double sum = 0;
    for (double[] counts : countsByScore.descendingMap().values()) {
      seen += counts[0] + counts[1];
      positives += counts[1];
      sum += counts[1] > 0 ? counts[1] * positives / seen : 0;
    }
    return sum / positives;
  }
}
