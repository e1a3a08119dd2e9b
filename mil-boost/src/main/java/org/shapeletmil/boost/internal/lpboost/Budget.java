package org.shapeletmil.boost.internal.lpboost;

import java.util.Optional;
import java.util.function.IntConsumer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.StopReason;

/**
 * How far one LPBoost run may go.
 *
 * @param minRounds the rounds that even an interruption leaves it, so that its model is usable
 * @param maxRounds the most rounds
 * @param maxShapelets the most hypotheses with a weight
 * @param onRound hears the number of each finished round
 */
public record Budget(int minRounds, int maxRounds, int maxShapelets, IntConsumer onRound) {
  /** Returns a budget that limits only the rounds, and that an interruption ends after one. */
  public static Budget ofRounds(int maxRounds) {
    return new Budget(1, maxRounds, Integer.MAX_VALUE, round -> {});
  }

  /** Returns why no further round may start, if none may. */
  Optional<StopReason> exhaustion(int rounds, int shapelets, TrainingContext context) {
    Optional<StopReason> interruption =
        rounds < minRounds ? Optional.empty() : context.interruption();
    if (interruption.isPresent()) {
      return interruption;
    }
    if (shapelets >= maxShapelets) {
      return Optional.of(StopReason.MAX_SHAPELETS);
    }
    return rounds >= maxRounds ? Optional.of(StopReason.MAX_ROUNDS) : Optional.empty();
  }
}
