package org.shapeletmil.api.model;

/**
 * How unlike a model's training data a sample is. A prediction for a sample that is {@linkplain
 * #isFlagged flagged} means little, however sure it looks.
 *
 * @param score above 1 for a sample that is unlike the training data, and mostly below 0.6 for one
 *     that is like it; NaN if the model cannot tell
 * @param cause what is wrong with a flagged sample, in a few words, where that is plain; or else
 *     empty
 */
public record Unfamiliarity(double score, String cause) {
  /** The answer of a model that has no {@link DataProfile#familiarity}. */
  public static final Unfamiliarity UNKNOWN = new Unfamiliarity(Double.NaN, "");

  /** Returns whether the sample is unlike the training data. */
  public boolean isFlagged() {
    return score > 1;
  }
}
