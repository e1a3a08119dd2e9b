package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import org.shapeletmil.api.data.Classes;

/**
 * A model's answer for one sample.
 *
 * @param label the predicted class, as the training data spelled it
 * @param classes the model's classes, which order the scores and probabilities
 * @param scores each class's score; the largest wins
 * @param probabilities each class's probability
 */
public record Prediction(
    String label,
    Classes classes,
    ImmutableDoubleArray scores,
    ImmutableDoubleArray probabilities) {
  /** Returns the score of a class. */
  public double score(String label) {
    return scores.get(classes.require(label));
  }

  /** Returns the probability of a class. */
  public double probability(String label) {
    return probabilities.get(classes.require(label));
  }
}
