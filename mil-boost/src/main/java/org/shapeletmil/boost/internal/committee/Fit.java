package org.shapeletmil.boost.internal.committee;

import java.util.List;
import java.util.Map;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;

/**
 * Weights for some of the selected shapelets.
 *
 * @param shapelets what the sum is over
 * @param sum the weights
 * @param heldOut how the same method scores rows that neither its members nor its weights have seen
 * @param strangers where nothing could be held out, the scores of rows by fits that lack their
 *     whole class
 * @param chosen what was chosen from the data, for the provenance
 */
record Fit(
    List<Shapelet> shapelets,
    WeightedSum sum,
    HeldOutScores heldOut,
    HeldOutScores strangers,
    Map<String, String> chosen) {
  /** Returns a fit that has no {@code strangers}. */
  Fit(
      List<Shapelet> shapelets,
      WeightedSum sum,
      HeldOutScores heldOut,
      Map<String, String> chosen) {
    this(shapelets, sum, heldOut, HeldOutScores.none(), chosen);
  }
}
