package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Comparator;
import java.util.List;
import org.shapeletmil.api.view.Match;

/**
 * Why a sample got its score for one class, its number or its risk. The bias plus the
 * contributions, added in order, is exactly the score.
 *
 * @param label the class that is explained, or else {@code prediction} or {@code risk}
 * @param score its score
 * @param bias the part of the score that is the same for every sample
 * @param contributions one for each shapelet, in the model's order
 * @param importance by channel (one row, except for series) and then by time step, instance or
 *     letter: the contributions, shared out among the places that gave rise to them, so that it
 *     adds up to the score less the bias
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
   * @param matches that place in each channel that the shapelet covers; the first is {@code match}
   */
  public record Contribution(
      int shapelet, double value, double response, Match match, List<Match> matches) {
    /** Copies the list. */
    public Contribution {
      matches = List.copyOf(matches);
    }

    /** Creates the contribution of a shapelet that covers one channel. */
    public Contribution(int shapelet, double value, double response, Match match) {
      this(shapelet, value, response, match, List.of(match));
    }
  }
}
