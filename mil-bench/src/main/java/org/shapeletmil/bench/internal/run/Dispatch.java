package org.shapeletmil.bench.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.shapeletmil.bench.TaskExecutor;

/** Gets the results of some tasks, from the journal or else from an executor, and tells of each. */
public final class Dispatch {
  private final List<Task> tasks;
  private final Journal journal;
  private final Consumer<String> progress;
  private final Map<String, Task> open = new LinkedHashMap<>();
  private final Map<Task, Result> results = new LinkedHashMap<>();
  private final Set<String> warned = new HashSet<>();

  private Dispatch(List<Task> tasks, Journal journal, Consumer<String> progress) {
    this.tasks = tasks;
    this.journal = journal;
    this.progress = progress;
  }

  /** Returns every task's result, in the tasks' order. */
  public static Map<Task, Result> run(
      List<Task> tasks, Journal journal, TaskExecutor executor, Consumer<String> progress) {
    return new Dispatch(tasks, journal, progress).run(executor);
  }

  private Map<Task, Result> run(TaskExecutor executor) {
    for (Task task : tasks) {
      Optional<Result> kept = journal.result(task);
      results.put(task, kept.orElse(Result.failure(task.key(), "the executor gave no result")));
      if (kept.isEmpty()) {
        open.put(task.key(), task);
      }
    }
    if (open.size() < tasks.size()) {
      progress.accept(
          "Resuming: " + (tasks.size() - open.size()) + " of " + tasks.size() + " tasks are done");
    }
    if (!open.isEmpty()) {
      executor.execute(
          open.values().stream().map(Task::toLine).toList(), line -> receive(Result.parse(line)));
    }
    return results;
  }

  private synchronized void receive(Result result) {
    Task task = open.remove(result.key());
    if (task == null) {
      return;
    }
    try {
      results.put(task, journal.add(task, result));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    progress.accept(
        "[%s/%s] %s: %s"
            .formatted(
                tasks.size() - open.size(), tasks.size(), task.describe(), describe(result)));
    String start = "warning: " + task.set().name() + ", " + task.configuration() + ": ";
    result.remarks().warnings().stream()
        .filter(warning -> warned.add(start + Result.gist(warning)))
        .forEach(warning -> progress.accept(start + warning));
  }

  private static String describe(Result result) {
    Result.Remarks remarks = result.remarks();
    return result.failed()
        ? "failed: " + result.error()
        : String.format(
            Locale.ROOT,
            "%s %s, trained in %.2f s%s%s",
            result.lead().noun(),
            String.format(
                Locale.ROOT,
                result.lead().isError() ? "%.4g" : "%.3f",
                result.figure(result.lead())),
            result.figure(Measurement.FIT_SECONDS),
            remarks.timeLimited() ? ", cut by the time limit" : "",
            remarks.solverFallbacks() > 0
                ? ", solver fallbacks: " + remarks.solverFallbacks()
                : "");
  }
}
