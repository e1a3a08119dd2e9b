package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Comparator;
import java.util.List;
import org.shapeletmil.api.view.Match;

/**
 * Why a sample got its score for one class. The bias plus the contributions, added in order, is
 * exactly the score.
 *
 * @param label the class that is explained
 * @param score its score
 * @param bias the part of the score that is the same for every sample
 * @param contributions one for each shapelet, in the model's order
 * @param importance by channel (one row, except for series) and then by time step, instance or
 *     letter: the contributions, each spread evenly over the span of its match
 */
public record Explanation(
    String label,
    double score,
    double bias,
    List<Contribution> contributions,
    List<ImmutableDoubleArray> importance) {
  /** Copies the lists. */
  public Explanation {
    contributions = List.copyOf(contributions);
    importance = List.copyOf(importance);
  }

  /**
   * Returns the contributions from the strongest support for the class to the strongest against.
   */
  public List<Contribution> ranked() {
    return contributions.stream()
        .sorted(Comparator.comparingDouble(Contribution::value).reversed())
        .toList();
  }

  /**
   * What one shapelet adds to the score.
   *
   * @param shapelet its position in {@link Model#shapelets}
   * @param value the amount; positive speaks for the class
   * @param response how well the shapelet matched
   * @param match where it matched best
   */
  public record Contribution(int shapelet, double value, double response, Match match) {}
}
