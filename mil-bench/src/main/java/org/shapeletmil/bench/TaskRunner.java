package org.shapeletmil.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.Task;
import org.shapeletmil.bench.internal.run.Trial;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;

/**
 * Runs the tasks of a {@link Benchmark}, wherever a {@link TaskExecutor} puts it. It keeps the last
 * data set in memory, so use one for a series of tasks, on one thread.
 */
public final class TaskRunner {
  private final Map<Input, Dataset> loaded = new HashMap<>();

  private record Input(String file, DataKind kind, @Nullable String groupColumn) {}

  /** Creates a runner that uses the plug-ins of the thread's context class loader. */
  public TaskRunner() {}

  /**
   * Returns a task's result. If reading, training or testing fails, the result says why.
   *
   * @throws IllegalArgumentException if the text is not a task
   */
  public String run(String task) {
    Task parsed = Task.parse(task);
    try {
      return measure(parsed).toLine();
    } catch (InputException e) {
      return Result.failure(parsed.key(), String.valueOf(e.getMessage())).toLine();
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      loaded.clear();
      return Result.failure(parsed.key(), e.toString()).toLine();
    }
  }

  private Result measure(Task task) {
    loaded
        .keySet()
        .removeIf(input -> !Arrays.asList(task.train(), task.test()).contains(input.file()));
    Task.Fold fold = task.fold();
    if (fold == null) {
      return measure(
          task,
          read(new Input(task.train(), DataKind.SERIES, null)),
          read(new Input(requireNonNull(task.test()), DataKind.SERIES, null)));
    }
    Dataset data = read(new Input(task.train(), DataKind.BAGS, fold.groupColumn()));
    CrossValidation.Split split =
        new CrossValidation(fold.folds(), fold.repeats(), task.seed())
            .splits(data)
            .get(fold.index());
    return measure(task, data.subset(split.train()), data.subset(split.test()));
  }

  private static Result measure(Task task, Dataset train, Dataset test) {
    TrainingOptions options = TrainingOptions.of(task.options());
    Trial trial = Trial.run(Mil.trainer().options(options).build(), train, test, options.threads());
    Model model = trial.model();
    Map<Measurement, Double> figures = new EnumMap<>(Measurement.class);
    figures.put(Measurement.ACCURACY, trial.evaluation().accuracy());
    figures.put(Measurement.BALANCED_ACCURACY, trial.evaluation().balancedAccuracy());
    trial.evaluation().auc().ifPresent(auc -> figures.put(Measurement.AUC, auc));
    figures.put(
        Measurement.TRAIN_ACCURACY,
        Evaluation.of(model.predict(train, options.threads()), train).accuracy());
    figures.put(Measurement.FIT_SECONDS, trial.fitSeconds());
    figures.put(Measurement.PREDICT_SECONDS, trial.predictSeconds());
    figures.put(Measurement.SHAPELETS, (double) model.shapelets().size());
    return new Result(task.key(), figures, model.provenance().stopReason().toString(), "");
  }

  private Dataset read(Input input) {
    ReadOptions options =
        ReadOptions.builder().kind(input.kind()).groupColumn(input.groupColumn()).build();
    return loaded.computeIfAbsent(input, key -> Datasets.read(Path.of(input.file()), options));
  }
}
