package org.shapeletmil.boost.internal.lpboost;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Ordering;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * How one LPBoost run went.
 *
 * @param rounds edge and margin in each round
 * @param stopReason why it ended
 * @param zeroMargin whether it ended without a positive margin at the given nu
 */
public record TrainingCurve(
    List<Provenance.Round> rounds, StopReason stopReason, boolean zeroMargin) {
  /** Of several runs' reasons, the model reports the first in this list. */
  private static final ImmutableList<StopReason> MOST_TELLING_FIRST =
      ImmutableList.of(
          StopReason.CANCELLED,
          StopReason.TIME_LIMIT,
          StopReason.MAX_SHAPELETS,
          StopReason.MAX_ROUNDS,
          StopReason.COMPLETED,
          StopReason.CONVERGED);

  /** Sums up the runs behind a model, and warns if none of them found a margin. */
  public static Provenance provenance(
      List<TrainingCurve> runs,
      Map<String, String> settings,
      List<String> notes,
      LabelTable labels,
      Optional<Provenance.HeldOut> heldOut,
      TrainingContext context) {
    if (labels.outcomes().isEmpty() && runs.stream().allMatch(TrainingCurve::zeroMargin)) {
      context.warn(
          "zero margin: the shapelets found do not separate the classes at this nu, so a larger one was used;"
              + " check for equal samples with different labels");
    }
    int longest = runs.stream().mapToInt(run -> run.rounds().size()).max().orElseThrow();
    List<Provenance.Round> curve =
        IntStream.range(0, longest).mapToObj(round -> meanRound(runs, round)).toList();

    StopReason reason =
        context
            .interruption()
            .orElse(
                runs.stream()
                    .map(TrainingCurve::stopReason)
                    .min(Ordering.explicit(MOST_TELLING_FIRST))
                    .orElseThrow());
    return new Provenance(
        settings,
        labels.counts(),
        runs.stream().mapToInt(run -> run.rounds().size()).sum(),
        curve.get(longest - 1).margin(),
        reason,
        curve,
        context.warnings(),
        heldOut,
        notes);
  }

  /** A run that has ended stays at its last round. */
  private static Provenance.Round meanRound(List<TrainingCurve> runs, int round) {
    List<Provenance.Round> rounds =
        runs.stream()
            .map(run -> run.rounds().get(Math.min(round, run.rounds().size() - 1)))
            .toList();
    return new Provenance.Round(
        rounds.stream().mapToDouble(Provenance.Round::edge).sum() / runs.size(),
        rounds.stream().mapToDouble(Provenance.Round::margin).sum() / runs.size());
  }
}
