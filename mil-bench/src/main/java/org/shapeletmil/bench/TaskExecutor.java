package org.shapeletmil.bench;

import java.util.List;
import java.util.function.Consumer;

/**
 * Decides where the tasks of a {@link Benchmark} run. Tasks are independent, and both they and
 * their results are single lines of text, so they can travel to any machine that sees the data
 * files under the same paths.
 */
@FunctionalInterface
public interface TaskExecutor {
  /**
   * Gives each task to a {@link TaskRunner}, and returns when all results are delivered.
   *
   * @param results takes each result as soon as it is known: in any order, from any thread of this
   *     JVM, and more than once if a task was repeated
   */
  void execute(List<String> tasks, Consumer<String> results);

  /** Returns the executor that runs one task after another on the caller's thread. */
  static TaskExecutor local() {
    return (tasks, results) -> {
      TaskRunner runner = new TaskRunner();
      tasks.forEach(task -> results.accept(runner.run(task)));
    };
  }
}
