package org.shapeletmil.boost;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;

/**
 * Cross-validates every combination of some training options on the same splits.
 *
 * <pre>{@code
 * var search = new GridSearch(new CrossValidation(5, 1, 0)).over("nu", List.of(0.1, 0.3));
 * TrainingOptions best = search.run(options -> Mil.trainer().options(options).build(), data).best().options();
 * }</pre>
 */
public final class GridSearch {
  private final CrossValidation validation;
  private final List<TrainingOptions> grid;

  /** Starts a search whose grid is the one point with no option set. */
  public GridSearch(CrossValidation validation) {
    this(validation, List.of(TrainingOptions.defaults()));
  }

  private GridSearch(CrossValidation validation, List<TrainingOptions> grid) {
    this.validation = validation;
    this.grid = grid;
  }

  /** Returns a search that also tries each of these values of an option. */
  public GridSearch over(String key, List<?> values) {
    if (values.isEmpty()) {
      throw new InputException("no values to try for " + key);
    }
    return new GridSearch(
        validation,
        grid.stream()
            .flatMap(point -> values.stream().map(value -> point.with(key, value)))
            .toList());
  }

  /** Evaluates the trainer that {@code trainers} makes for each point of the grid. */
  public Result run(Function<TrainingOptions, Trainer> trainers, Dataset data) {
    return new Result(
        grid.stream()
            .map(point -> new Trial(point, validation.run(trainers.apply(point), data)))
            .toList());
  }

  /**
   * One point of the grid.
   *
   * @param options the options that the search set
   * @param result how they did
   */
  public record Trial(TrainingOptions options, CrossValidation.Result result) {}

  /**
   * All points of the grid.
   *
   * @param trials in the grid's order, the last option changing fastest
   */
  public record Result(List<Trial> trials) {
    /** Copies the list. */
    public Result {
      trials = List.copyOf(trials);
    }

    /**
     * Returns the most accurate trial; of equally accurate ones, that with the best AUC, then the
     * first.
     */
    public Trial best() {
      return Collections.max(
          trials,
          Comparator.comparingDouble((Trial trial) -> trial.result().accuracy())
              .thenComparingDouble(trial -> trial.result().auc().orElse(0)));
    }
  }
}
