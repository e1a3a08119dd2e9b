package org.shapeletmil.bench.internal.baseline;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Registers the trainer {@code shapelet-transform}. */
public final class ShapeletTransformProvider implements TrainerProvider {
  private static final int MOST_TREES = 100_000;

  @Override
  public String name() {
    return "shapelet-transform";
  }

  @Override
  public String description() {
    return "Shapelet Transform: a random forest over distances to the most informative windows";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "candidates", "auto", "windows to try; auto is 10000, or what the time limit allows"),
        new Option("trees", "200", "trees in the forest"));
  }

  @Override
  public TrainingMethod create(Options options) {
    OptionalInt candidates =
        options.text("candidates").equals("auto")
            ? OptionalInt.empty()
            : OptionalInt.of(Grids.count(options, "candidates", Integer.MAX_VALUE));
    int trees = Grids.count(options, "trees", MOST_TREES);
    return (data, context) ->
        train(
            new Job(data, context, DataKind.SERIES, "lengths", "max-shapelets"), candidates, trees);
  }

  private static Model train(Job job, OptionalInt candidates, int trees) {
    ShapeletSearch search = new ShapeletSearch(job);
    ShapeletBank bank = job.bank(search.run(candidates));
    RandomForest forest = new RandomForest(job, job.responses(bank), trees);
    return job.model(
        bank,
        forest.combiner(),
        forest.calibration(),
        Map.of("candidates", search.tried(), "trees", forest.combiner().trees().size()),
        0);
  }
}
