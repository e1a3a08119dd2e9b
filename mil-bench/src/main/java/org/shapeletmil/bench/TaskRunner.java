package org.shapeletmil.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.bench.internal.run.BenchSet;
import org.shapeletmil.bench.internal.run.Csv;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.Task;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;

/**
 * Runs the tasks of a {@link Benchmark}, wherever a {@link TaskExecutor} puts it. It keeps the last
 * data set in memory, so use one for a series of tasks, on one thread.
 */
public final class TaskRunner {
  private @Nullable Loaded last;

  /** A set's data, and what reading it warned of. */
  private record Loaded(
      BenchSet set, Dataset train, Optional<Dataset> test, List<String> warnings) {}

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
    } catch (InputException | SolverException e) {
      return Result.failure(parsed.key(), String.valueOf(e.getMessage())).toLine();
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      last = null;
      return Result.failure(parsed.key(), e.toString()).toLine();
    }
  }

  private Result measure(Task task) {
    Loaded data = load(task.set());
    Task.Fold fold = task.fold();
    if (fold == null) {
      return measure(task, data.train(), data.test().orElseThrow(), data.warnings());
    }
    CrossValidation.Split split =
        new CrossValidation(fold.folds(), fold.repeats(), task.seed())
            .splits(data.train())
            .get(fold.index());
    return measure(
        task,
        data.train().subset(split.train()),
        data.train().subset(split.test()),
        data.warnings());
  }

  private static Result measure(Task task, Dataset train, Dataset test, List<String> ofReading) {
    TrainingOptions options = TrainingOptions.of(task.options());
    Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>(ofReading));
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {}

          @Override
          public void onWarning(String message) {
            warnings.add(message);
          }
        };
    Trainer trainer = Mil.trainer().options(options).listener(listener).build();
    Map<Measurement, Double> figures = new EnumMap<>(Measurement.class);
    long start = System.nanoTime();
    Predictor model = trainer.fit(train);
    long fitted = System.nanoTime();
    figures.put(Measurement.FIT_SECONDS, (fitted - start) / 1e9);
    String predictions;
    if (model instanceof Model classifier) {
      List<Prediction> predicted = classifier.predict(test, options.threads());
      figures.put(Measurement.PREDICT_SECONDS, (System.nanoTime() - fitted) / 1e9);
      Evaluation evaluation = Evaluation.of(predicted, test);
      figures.put(Measurement.ACCURACY, evaluation.accuracy());
      figures.put(Measurement.BALANCED_ACCURACY, evaluation.balancedAccuracy());
      evaluation.auc().ifPresent(auc -> figures.put(Measurement.AUC, auc));
      figures.put(
          Measurement.TRAIN_ACCURACY,
          Evaluation.of(classifier.predict(train, options.threads()), train).accuracy());
      predictions = Csv.ofPredictions(test, predicted);
    } else {
      TargetEvaluation evaluation = TargetEvaluation.of(model, test, options.threads());
      figures.put(Measurement.PREDICT_SECONDS, (System.nanoTime() - fitted) / 1e9);
      Map<String, TargetEvaluation.Figure> named = evaluation.figures();
      for (Measurement one : Measurement.OF_TARGETS) {
        Optional.ofNullable(named.get(one.key()))
            .map(TargetEvaluation.Figure::value)
            .filter(Double::isFinite)
            .ifPresent(value -> figures.put(one, value));
      }
      predictions = Csv.ofPredictions(test, evaluation);
    }
    warnings.addAll(model.warningsFor(test, List.of()));
    figures.put(Measurement.SHAPELETS, (double) model.shapelets().size());
    Provenance run = model.provenance();
    // The choice has a table of its own, and a benchmark does not show the held-out accuracy.
    List<String> notes =
        run.notes().stream().filter(note -> !note.matches("(--tune|the held-out) .*")).toList();
    return new Result(
        task.key(),
        figures,
        "",
        new Result.Remarks(
            run.stopReason().toString(),
            run.solverFallbacks(),
            run.tuned(),
            List.copyOf(warnings),
            notes),
        predictions);
  }

  private Loaded load(BenchSet set) {
    if (last == null || !last.set().equals(set)) {
      last = null;
      List<String> warnings = new ArrayList<>();
      Dataset train = set.train().read(Optional.empty(), warnings::add);
      Optional<Dataset> test =
          Optional.ofNullable(set.test()).map(part -> part.read(Optional.of(train), warnings::add));
      last = new Loaded(set, train, test, warnings);
    }
    return last;
  }
}
