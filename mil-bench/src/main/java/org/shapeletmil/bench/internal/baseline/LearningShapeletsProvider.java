package org.shapeletmil.bench.internal.baseline;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Registers the trainer {@code learning-shapelets}. */
public final class LearningShapeletsProvider implements TrainerProvider {
  private static final int MOST_SCALES = 100;
  private static final int MOST_SHAPELETS = 10_000;

  @Override
  public String name() {
    return "learning-shapelets";
  }

  @Override
  public String description() {
    return "Learning Time-series Shapelets: shapelets and logistic weights by gradient descent";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "length",
            "0.05+0.1+0.2",
            "the shortest shapelet as a share of the series; several are tuned"),
        new Option("scales", "3", "shapelets are 1, 2, ... up to this many times as long"),
        new Option("count", "auto", "shapelets of each length; auto grows with the data"),
        new Option("lambda", "0.01+0.1", "the penalty on squared weights; several are tuned"));
  }

  @Override
  public TrainingMethod create(Options options) {
    List<Double> lengths = Grids.positive(options, "length");
    checkArgument(Collections.max(lengths) <= 1, "length is a share of the series, at most 1");
    LearningShapelets.Grid grid =
        new LearningShapelets.Grid(
            lengths,
            Grids.count(options, "scales", MOST_SCALES),
            options.text("count").equals("auto")
                ? OptionalInt.empty()
                : OptionalInt.of(Grids.count(options, "count", MOST_SHAPELETS)),
            Grids.positive(options, "lambda"));
    return (data, context) ->
        new LearningShapelets(
                new Job(data, context, DataKind.SERIES, "lengths", "max-rounds"), grid)
            .train();
  }
}
