package org.shapeletmil.spark;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;

/**
 * A task's context, whose time limit began on the driver and not with the task.
 *
 * @param task what provides all else
 * @param deadlineMillis when the time is up, by the wall clock
 */
record DeadlineContext(TrainingContext task, long deadlineMillis) implements TrainingContext {
  @Override
  public Optional<StopReason> interruption() {
    return System.currentTimeMillis() >= deadlineMillis
        ? Optional.of(StopReason.TIME_LIMIT)
        : task.interruption();
  }

  @Override
  public TrainingOptions options() {
    return task.options();
  }

  @Override
  public Map<String, String> settings() {
    return task.settings();
  }

  @Override
  public Plugins plugins() {
    return task.plugins();
  }

  @Override
  public ComputeBackend compute() {
    return task.compute();
  }

  @Override
  public LpSolver lpSolver() {
    return task.lpSolver();
  }

  @Override
  public SocpSolver socpSolver() {
    return task.socpSolver();
  }

  @Override
  public Optional<Reducer> reducer() {
    return task.reducer();
  }

  @Override
  public Optional<WeakLearner> weakLearner() {
    return task.weakLearner();
  }

  @Override
  public Workers workers() {
    return task.workers();
  }

  @Override
  public List<String> warnings() {
    return task.warnings();
  }

  @Override
  public void warn(String message) {
    task.warn(message);
  }

  @Override
  public void progress(String stage, int done, int total) {
    task.progress(stage, done, total);
  }
}
