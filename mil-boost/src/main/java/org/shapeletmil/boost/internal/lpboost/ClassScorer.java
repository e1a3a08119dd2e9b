package org.shapeletmil.boost.internal.lpboost;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.views.ResponseTable;

/**
 * An ensemble cut loose from its response tables: one class's score as a weighted sum of shapelets.
 *
 * @param target the class
 * @param shapelets those with a weight
 * @param weights the weight of each raw response
 * @param means each shapelet's mean response in the run
 * @param bias added to the sum
 * @param course how the run went
 */
public record ClassScorer(
    int target,
    List<Shapelet> shapelets,
    double[] weights,
    double[] means,
    double bias,
    TrainingCurve course) {
  /** Returns a run's result with its scores multiplied by {@code scale}. */
  public static ClassScorer of(
      int target, LpBoost.Result result, List<ResponseTable> tables, double scale) {
    Ensemble ensemble = result.ensemble();
    List<Hypothesis> hypotheses = ensemble.hypotheses();
    return new ClassScorer(
        target,
        hypotheses.stream()
            .map(hypothesis -> tables.get(hypothesis.table()).shapelet(hypothesis.alpha()))
            .toList(),
        IntStream.range(0, hypotheses.size())
            .mapToDouble(j -> scale * ensemble.coefficient(j))
            .toArray(),
        hypotheses.stream()
            .mapToDouble(hypothesis -> Stats.meanOf(hypothesis.responses()))
            .toArray(),
        scale * ensemble.bias(),
        result.course());
  }

  /** Returns the votes' shapelets, each once. */
  public static List<Shapelet> shapelets(List<ClassScorer> votes) {
    return votes.stream().flatMap(vote -> vote.shapelets().stream()).distinct().toList();
  }

  /**
   * Averages each class's votes over the given shapelets, which include all of theirs.
   *
   * @param centred whether to measure responses from their means; if not, a convex sum keeps bias 0
   */
  public static WeightedSum average(
      List<ClassScorer> votes, List<Shapelet> shapelets, int[] targets, boolean centred) {
    Map<Shapelet, Integer> positions = new HashMap<>();
    shapelets.forEach(shapelet -> positions.put(shapelet, positions.size()));
    double[] biases = new double[targets.length];
    double[][] weights = new double[targets.length][shapelets.size()];
    double[] baselines = new double[shapelets.size()];
    for (ClassScorer vote : votes) {
      int output = Ints.indexOf(targets, vote.target());
      double share = 1.0 / votes.stream().filter(other -> other.target() == vote.target()).count();
      biases[output] += share * vote.bias();
      for (int j = 0; j < vote.weights().length; j++) {
        int s = requireNonNull(positions.get(vote.shapelets().get(j)));
        weights[output][s] += share * vote.weights()[j];
        baselines[s] = centred ? vote.means()[j] : 0;
      }
    }
    for (int output = 0; output < targets.length; output++) {
      for (int s = 0; s < baselines.length; s++) {
        biases[output] += weights[output][s] * baselines[s];
      }
    }
    return WeightedSum.of(biases, weights, baselines);
  }
}
