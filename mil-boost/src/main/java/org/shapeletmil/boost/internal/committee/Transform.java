package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.boost.internal.committee.TrainingSet.Row;
import org.shapeletmil.boost.internal.recipe.Run;

/**
 * The shapelet transform of some rows.
 *
 * @param rows the rows, in rising order
 * @param folds the fold that each is held out in
 * @param features what they are matched with
 */
public record Transform(int[] rows, int[] folds, List<Feature> features)
    implements TrainingSet.Job<List<float[]>> {
  static Transform of(int[] rows, List<Feature> features, Run run) {
    return new Transform(rows, Arrays.stream(rows).map(run.folds()::of).toArray(), features);
  }

  @Override
  public List<float[]> run(List<Sample> samples, TrainingContext context) {
    Function<Row, float[]> respond = open(context);
    return context.workers().map(rows.length, k -> respond.apply(new Row(rows[k], samples.get(k))));
  }

  /** Returns the function from one of the rows to its responses. */
  Function<Row, float[]> open(TrainingContext context) {
    List<Shapelet> shapelets = new ArrayList<>(Lists.transform(features, Feature::shapelet));
    features.forEach(
        feature -> feature.understudies().forEach(one -> shapelets.add(one.shapelet())));
    ShapeletBank bank = new ShapeletBank(shapelets, context.plugins(), context.compute());
    // Every row would otherwise visit thousands of features, which the cache does not hold.
    int[] understudied =
        IntStream.range(0, features.size())
            .filter(j -> !features.get(j).understudies().isEmpty())
            .toArray();
    return row -> {
      int fold = folds[Arrays.binarySearch(rows, row.index())];
      double[] responses = bank.responses(row.sample());
      float[] rounded = new float[features.size()];
      for (int k = 0, next = rounded.length; fold >= 0 && k < understudied.length; k++) {
        List<Feature.Understudy> understudies = features.get(understudied[k]).understudies();
        responses[understudied[k]] = responses[next + fold] + understudies.get(fold).offset();
        next += understudies.size();
      }
      for (int j = 0; j < rounded.length; j++) {
        rounded[j] = (float) responses[j];
        if (!Float.isFinite(rounded[j])) {
          throw new InputException(
              "the values of sample number "
                  + (row.index() + 1)
                  + " are far larger than the others'");
        }
      }
      return rounded;
    };
  }
}
