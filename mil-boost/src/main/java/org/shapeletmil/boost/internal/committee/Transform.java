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
record Transform(int[] rows, List<Shapelet> shapelets) implements TrainingSet.Job<List<float[]>> {
  /** Returns the responses of rows, by row and then by shapelet. */
  static List<float[]> of(
      TrainingSet trainingSet, int[] rows, List<Shapelet> shapelets, int portableRows) {
    List<Transform> jobs =
        Lists.partition(Ints.asList(rows), trainingSet.rowsPerJob(portableRows)).stream()
            .map(part -> new Transform(Ints.toArray(part), shapelets))
            .toList();
    return trainingSet.run(jobs).stream().flatMap(List::stream).toList();
  }

  @Override
  public List<float[]> run(List<Sample> samples, TrainingContext context) {
    ShapeletBank bank = new ShapeletBank(shapelets, context.plugins(), context.compute());
    return context.workers().map(samples.size(), k -> respond(bank, samples.get(k), rows[k]));
  }

  static float[] respond(ShapeletBank bank, Sample sample, int row) {
    double[] responses = bank.responses(sample);
    float[] rounded = new float[responses.length];
    for (int s = 0; s < rounded.length; s++) {
      rounded[s] = (float) responses[s];
      if (!Float.isFinite(rounded[s])) {
        throw new InputException(
            "the values of sample number " + (row + 1) + " are far larger than the others'");
      }
    }
    return rounded;
  }
}
