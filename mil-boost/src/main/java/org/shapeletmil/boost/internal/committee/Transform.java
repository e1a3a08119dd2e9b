package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;

/**
 * The shapelet transform of some rows.
 *
 * @param rows the rows
 * @param shapelets what they are matched with
 */
record Transform(int[] rows, List<Shapelet> shapelets) implements TrainingSet.Job<List<double[]>> {
  private static final int JOBS = 4;

  /** Returns the responses of rows, by row and then by shapelet. */
  static double[][] of(
      TrainingSet trainingSet, int[] rows, List<Shapelet> shapelets, int mostRowsPerJob) {
    int perJob = Math.min(mostRowsPerJob, Math.max(rows.length / JOBS + 1, Roster.BAGS_PER_MEMBER));
    List<Transform> jobs =
        Lists.partition(Ints.asList(rows), perJob).stream()
            .map(part -> new Transform(Ints.toArray(part), shapelets))
            .toList();
    return trainingSet.run(jobs).stream().flatMap(List::stream).toArray(double[][]::new);
  }

  @Override
  public List<double[]> run(List<Sample> samples, TrainingContext context) {
    ShapeletBank bank = new ShapeletBank(shapelets, context.plugins(), context.compute());
    return context
        .workers()
        .map(samples.size(), k -> finite(bank.responses(samples.get(k)), rows[k]));
  }

  static double[] finite(double[] responses, int row) {
    for (double response : responses) {
      if (!Double.isFinite(response)) {
        throw new InputException(
            "the values of sample number " + (row + 1) + " are far larger than the others'");
      }
    }
    return responses;
  }
}
