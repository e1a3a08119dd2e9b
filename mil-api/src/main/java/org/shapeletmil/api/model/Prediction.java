package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import org.shapeletmil.api.data.Classes;

/**
 * A model's answer for one sample.
 *
 * @param label the predicted class, as the training data spelled it
 * @param classes the model's classes, which order the scores and probabilities
 * @param scores each class's score; the largest wins, unless the model has a threshold
 * @param probabilities each class's probability
 * @param unfamiliarity how unlike the training data the sample is
 */
public record Prediction(
    String label,
    Classes classes,
    ImmutableDoubleArray scores,
    ImmutableDoubleArray probabilities,
    Unfamiliarity unfamiliarity) {
  /** Creates an answer that says nothing of how familiar its sample is. */
  public Prediction(
      String label,
      Classes classes,
      ImmutableDoubleArray scores,
      ImmutableDoubleArray probabilities) {
    this(label, classes, scores, probabilities, Unfamiliarity.UNKNOWN);
  }

  /** Returns the score of a class. */
  public double score(String label) {
    return scores.get(classes.require(label));
  }

  /** Returns the probability of a class. */
  public double probability(String label) {
    return probabilities.get(classes.require(label));
  }
}
