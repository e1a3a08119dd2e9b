package org.shapeletmil.api.model;

/**
 * Turns shapelet responses into one score for each class. A score is the class's bias plus each
 * shapelet's contribution, added in the shapelets' order.
 */
public sealed interface Combiner permits WeightedSum, Forest {
  /** Returns the number of classes. */
  int classes();

  /** Returns the number of shapelets. */
  int shapelets();

  /** Returns the part of a class's score that does not depend on the sample. */
  double bias(int classIndex);

  /** Returns what each shapelet adds to a class's score. */
  double[] contributions(double[] responses, int classIndex);

  /** Returns the score of each class. */
  default double[] scores(double[] responses) {
    double[] scores = new double[classes()];
    for (int c = 0; c < scores.length; c++) {
      scores[c] = bias(c);
      for (double contribution : contributions(responses, c)) {
        scores[c] += contribution;
      }
    }
    return scores;
  }
}
