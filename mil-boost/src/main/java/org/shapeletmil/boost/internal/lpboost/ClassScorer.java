package org.shapeletmil.boost.internal.lpboost;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.LpBoost;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.views.ResponseTable;

/**
 * An ensemble cut loose from its response tables: one class's score as a weighted sum of shapelets.
 *
 * @param target the class
 * @param shapelets those with a weight
 * @param tables the response table that each came from
 * @param weights the weight of each raw response
 * @param means each shapelet's mean response in the run
 * @param bias added to the sum
 * @param curve how the run went
 */
public record ClassScorer(
    int target,
    List<Shapelet> shapelets,
    int[] tables,
    double[] weights,
    double[] means,
    double bias,
    TrainingCurve curve) {
  /** Returns a run's result with its scores multiplied by {@code scale}. */
  public static ClassScorer of(
      BinaryProblem problem,
      LpBoost.Result<Hypothesis> result,
      List<ResponseTable> tables,
      double scale) {
    List<Hypothesis> hypotheses = result.hypotheses();
    return new ClassScorer(
        problem.target(),
        hypotheses.stream()
            .map(hypothesis -> tables.get(hypothesis.table()).shapelet(hypothesis.alpha()))
            .toList(),
        hypotheses.stream().mapToInt(Hypothesis::table).toArray(),
        IntStream.range(0, hypotheses.size())
            .mapToDouble(j -> scale * (result.weights().get(j) * hypotheses.get(j).factor()))
            .toArray(),
        hypotheses.stream()
            .mapToDouble(hypothesis -> Stats.meanOf(hypothesis.responses()))
            .toArray(),
        scale * result.bias(),
        new TrainingCurve(result.curve(), result.stopReason(), problem.hadZeroMargin(result)));
  }

  /** Returns the scorers' shapelets, each once. */
  public static List<Shapelet> shapelets(List<ClassScorer> scorers) {
    return scorers.stream().flatMap(scorer -> scorer.shapelets().stream()).distinct().toList();
  }

  /**
   * Averages each class's scorers over the given shapelets, which include all of theirs.
   *
   * @param centred whether to measure responses from their means; if not, a convex sum keeps bias 0
   */
  public static Linear average(
      List<ClassScorer> scorers, List<Shapelet> shapelets, int[] targets, boolean centred) {
    Map<Shapelet, Integer> positions = new HashMap<>();
    shapelets.forEach(shapelet -> positions.put(shapelet, positions.size()));
    Multiset<Integer> runs = HashMultiset.create(Lists.transform(scorers, ClassScorer::target));
    double[] biases = new double[targets.length];
    double[][] weights = new double[targets.length][shapelets.size()];
    double[] baselines = new double[shapelets.size()];
    for (ClassScorer scorer : scorers) {
      int output = Ints.indexOf(targets, scorer.target());
      double share = 1.0 / runs.count(scorer.target());
      biases[output] += share * scorer.bias();
      for (int j = 0; j < scorer.weights().length; j++) {
        int s = requireNonNull(positions.get(scorer.shapelets().get(j)));
        weights[output][s] += share * scorer.weights()[j];
        baselines[s] = centred ? scorer.means()[j] : 0;
      }
    }
    for (int output = 0; output < targets.length; output++) {
      for (int s = 0; s < baselines.length; s++) {
        biases[output] += weights[output][s] * baselines[s];
      }
    }
    return new Linear(biases, weights, baselines);
  }
}
