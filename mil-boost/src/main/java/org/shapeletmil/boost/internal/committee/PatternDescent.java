package org.shapeletmil.boost.internal.committee;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Block;
import org.shapeletmil.boost.internal.fit.Blocks;
import org.shapeletmil.boost.internal.fit.LeastSquares;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.fit.Targets;

/**
 * Learns the patterns of a small model, which must each do the work of many. As in the DC
 * algorithm, every best match is held fixed while the patterns move, and then found anew. They move
 * down the gradient of the ridge regression's loss, and only a little way, because they would soon
 * fit the noise. Shapelets that are not one dense pattern under an exponential of the Euclidean
 * distance stay as they are.
 *
 * @param start the rows to learn from, and the model's features
 * @param targets what those rows are to give
 * @param penalty that of the ridge regression
 */
record PatternDescent(Transform start, Targets targets, double penalty)
    implements TrainingSet.Job<List<Feature>> {
  private static final int MATCHINGS = 4;
  private static final int STEPS_PER_MATCHING = 4;

  /** The length of a step, in kernel widths. */
  private static final double STEP = 0.025;

  @Override
  public int[] rows() {
    return start.rows();
  }

  @Override
  public List<Feature> run(List<Sample> samples, TrainingContext context) {
    List<Feature> features = new ArrayList<>(start.features());
    List<MovingPattern> moving =
        IntStream.range(0, features.size())
            .mapToObj(s -> MovingPattern.of(s, features.get(s).shapelet(), context))
            .flatMap(Optional::stream)
            .toList();
    if (moving.isEmpty()) {
      return features;
    }
    List<float[]> responses = start.run(samples, context);
    for (int matching = 0; matching < MATCHINGS && context.interruption().isEmpty(); matching++) {
      moving.forEach(pattern -> pattern.match(samples, context.compute()));
      for (int step = 0; step < STEPS_PER_MATCHING; step++) {
        moving.forEach(pattern -> pattern.respond(responses));
        double[][] pulls = pulls(responses, context);
        moving.forEach(pattern -> pattern.move(pulls[pattern.column()], STEP));
      }
    }
    moving.forEach(
        pattern ->
            features.set(
                pattern.column(), features.get(pattern.column()).with(pattern.shapelet())));
    return features;
  }

  /**
   * Returns, by shapelet and then by row, how much the loss falls as the response rises, up to a
   * factor.
   */
  private double[][] pulls(List<float[]> responses, TrainingContext context) {
    double[] weights = targets.weights();
    double[] equal = new double[start.features().size()];
    Arrays.fill(equal, 1);
    Standardiser scaler = Standardiser.fit(responses, weights).weighted(equal);
    int[] columns = scaler.columns();
    double[][] pulls = new double[equal.length][weights.length];
    if (columns.length == 0) {
      return pulls;
    }
    Block block = scaler.block(IntStream.range(0, weights.length).toArray(), responses, row -> 1);
    Linear sum =
        scaler.undo(
            new LeastSquares(
                    Blocks.of(List.of(block), context), columns.length, targets, () -> false)
                .fit(penalty * Stats.meanOf(weights)));
    for (int i = 0; i < weights.length; i++) {
      double[] scores = sum.scores(scaler.pick(responses.get(i)));
      for (int c = 0; c < scores.length; c++) {
        double residual = weights[i] * (targets.values()[i][c] - scores[c]);
        for (int j = 0; j < columns.length; j++) {
          pulls[columns[j]][i] += residual * sum.weights()[c][j];
        }
      }
    }
    for (int j = 0; j < columns.length; j++) {
      removeStretch(pulls[columns[j]], responses, columns[j], scaler.means()[j]);
    }
    return pulls;
  }

  /** Responses are standardised, so merely spreading them out gains nothing. */
  private void removeStretch(double[] pulls, List<float[]> responses, int column, double mean) {
    double[] centred = responses.stream().mapToDouble(row -> row[column] - mean).toArray();
    double[] weighted = MathArrays.ebeMultiply(centred, targets.weights());
    Algebra.addScaled(
        pulls, -Algebra.dot(pulls, centred) / Algebra.dot(weighted, centred), weighted);
  }
}
