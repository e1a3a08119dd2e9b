package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.ridge.Algebra;
import org.shapeletmil.boost.internal.ridge.Moments;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.ridge.Standardiser;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Learns the patterns of a small model, which must each do the work of many. As in the DC
 * algorithm, every best match is held fixed while the patterns move, and then found anew. They move
 * down the gradient of the ridge regression's loss, and only a little way, because they would soon
 * fit the noise. Shapelets that are not one dense pattern under an exponential of the Euclidean
 * distance stay as they are.
 *
 * @param rows the rows to learn from
 * @param labels those rows' labels
 * @param shapelets the model's shapelets
 * @param penalty that of the ridge regression
 */
record PatternDescent(int[] rows, LabelTable labels, List<Shapelet> shapelets, double penalty)
    implements TrainingSet.Job<List<Shapelet>> {
  private static final int MATCHINGS = 4;
  private static final int STEPS_PER_MATCHING = 4;

  /** The length of a step, in kernel widths. */
  private static final double STEP = 0.025;

  @Override
  public List<Shapelet> run(List<Sample> samples, TrainingContext context) {
    if (shapelets.isEmpty()) {
      return shapelets;
    }
    ShapeletBank bank = new ShapeletBank(shapelets, context.plugins(), context.compute());
    ResponseMatrix responses =
        new ResponseMatrix(
            IntStream.range(0, rows.length)
                .mapToObj(i -> Transform.respond(bank, samples.get(i), rows[i]))
                .toList(),
            labels);
    List<MovingPattern> moving =
        IntStream.range(0, shapelets.size())
            .mapToObj(s -> MovingPattern.of(s, shapelets.get(s), context))
            .flatMap(Optional::stream)
            .toList();
    for (int matching = 0; matching < MATCHINGS && context.interruption().isEmpty(); matching++) {
      moving.forEach(pattern -> pattern.match(samples, context.compute()));
      for (int step = 0; step < STEPS_PER_MATCHING; step++) {
        moving.forEach(pattern -> pattern.respond(responses.rows()));
        double[][] pulls = pulls(responses);
        moving.forEach(pattern -> pattern.move(pulls[pattern.column()], STEP));
      }
    }
    List<Shapelet> learned = new ArrayList<>(shapelets);
    moving.forEach(pattern -> learned.set(pattern.column(), pattern.shapelet()));
    return List.copyOf(learned);
  }

  /**
   * Returns, by shapelet and then by row, how much the loss falls as the response rises, up to a
   * factor.
   */
  private double[][] pulls(ResponseMatrix responses) {
    double[] equal = new double[shapelets.size()];
    Arrays.fill(equal, 1);
    Standardiser scaler = Standardiser.fit(responses).weighted(equal);
    int[] columns = scaler.columns();
    Moments moments = new Moments(columns.length, labels.targets().length);
    moments.add(responses, scaler);
    WeightedSum sum = moments.fit(scaler, penalty);
    double[][] pulls = new double[shapelets.size()][rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] scores = sum.scores(responses.pick(i, columns));
      for (int c : labels.targets()) {
        double residual = labels.weights()[i] * ((labels.classOf()[i] == c ? 1 : -1) - scores[c]);
        for (int j = 0; j < columns.length; j++) {
          pulls[columns[j]][i] += residual * sum.weights().get(c).get(j);
        }
      }
    }
    for (int j = 0; j < columns.length; j++) {
      removeStretch(pulls[columns[j]], responses, columns[j], scaler.means()[j]);
    }
    return pulls;
  }

  /** Responses are standardised, so merely spreading them out gains nothing. */
  private void removeStretch(double[] pulls, ResponseMatrix responses, int column, double mean) {
    double[] centred = responses.rows().stream().mapToDouble(row -> row[column] - mean).toArray();
    double[] weighted = MathArrays.ebeMultiply(centred, labels.weights());
    Algebra.addScaled(
        pulls, -Algebra.dot(pulls, centred) / Algebra.dot(weighted, centred), weighted);
  }
}
