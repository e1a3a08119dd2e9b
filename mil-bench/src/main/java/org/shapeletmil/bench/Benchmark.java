package org.shapeletmil.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.bench.internal.report.Comparison;
import org.shapeletmil.bench.internal.report.Published;
import org.shapeletmil.bench.internal.report.Reports;
import org.shapeletmil.bench.internal.run.BenchSet;
import org.shapeletmil.bench.internal.run.Journal;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.OptionsCheck;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.SetFolder;
import org.shapeletmil.bench.internal.run.Task;

/**
 * Compares named configurations of training options over a folder of data sets, under the protocols
 * of Suehiro et al. (2020, section 7), beside published figures.
 *
 * <pre>{@code
 * Benchmark.series(Path.of("UCRArchive_2018"))
 *     .configuration("paper", TrainingOptions.defaults().with("preset", "paper"))
 *     .run(Path.of("results"), TaskExecutor.local());
 * }</pre>
 */
public final class Benchmark {
  private static final int MOST_TASKS = 1_000_000;

  private final SetFolder folder;
  private final int folds;
  private final int repeats;
  private final Map<String, TrainingOptions> configurations = new LinkedHashMap<>();
  private final Published published = Published.shipped();
  private List<String> sets;
  private int seeds = 1;
  private @Nullable String groupColumn;
  private boolean fresh;
  private Consumer<String> progress = line -> {};

  /** Without folds, each set brings its own test file. */
  private Benchmark(SetFolder folder, int folds, int repeats) {
    this.folder = folder;
    this.folds = folds;
    this.repeats = repeats;
    this.sets = folder.names();
  }

  /** Starts a benchmark on the training and test files of a UCR or UEA archive. */
  public static Benchmark series(Path folder) {
    return new Benchmark(SetFolder.ofSeries(folder), 0, 1);
  }

  /** Starts a benchmark by repeated, stratified cross-validation of each file of bags. */
  public static Benchmark bags(Path folder, int folds, int repeats) {
    return new Benchmark(
        SetFolder.ofBags(folder), atLeast(2, "folds", folds), atLeast(1, "repeats", repeats));
  }

  /** Runs only the named sets. The name {@code paper} stands for those of the paper that exist. */
  @CanIgnoreReturnValue
  public Benchmark sets(List<String> names) {
    sets =
        names.stream()
            .flatMap(
                name ->
                    name.equals("paper")
                        ? folder.names().stream().filter(published::isInPaper)
                        : Stream.of(name))
            .toList();
    if (sets.isEmpty()) {
      throw new InputException(
          "no data set is chosen; found: " + String.join(", ", folder.names()));
    }
    return this;
  }

  /** Adds a column of the comparison. Without any, the default options are run. */
  @CanIgnoreReturnValue
  public Benchmark configuration(String name, TrainingOptions options) {
    if (name.isBlank() || configurations.containsKey(name)) {
      throw new InputException("each configuration needs a name of its own, not '" + name + "'");
    }
    if (options.checkpoint().isPresent()) {
      throw new InputException("a benchmark takes no checkpoint; it resumes from its own folder");
    }
    OptionsCheck.check(options);
    configurations.put(name, options);
    return this;
  }

  /**
   * Keeps the samples that agree in this column of each file, such as a patient's, in one fold.
   *
   * @throws InputException if the sets bring their own test files
   */
  @CanIgnoreReturnValue
  public Benchmark groupColumn(String column) {
    if (folds == 0) {
      throw new InputException(
          "these sets bring their own test files, so groups cannot change the split");
    }
    groupColumn = column;
    return this;
  }

  /** Repeats everything under this many seeds, counting up from each configuration's own. */
  @CanIgnoreReturnValue
  public Benchmark seeds(int count) {
    seeds = atLeast(1, "seeds", count);
    return this;
  }

  /**
   * Adds published accuracies from a CSV file, whose columns are either {@code
   * dataset,method,accuracy} or {@code dataset} and one for each method.
   */
  @CanIgnoreReturnValue
  public Benchmark published(Path csv) {
    published.addAccuracies(csv);
    return this;
  }

  /** Sets whether to run every task again, whatever the output folder holds. */
  @CanIgnoreReturnValue
  public Benchmark fresh(boolean fresh) {
    this.fresh = fresh;
    return this;
  }

  /** Sets who is told of each finished task, in one line. */
  @CanIgnoreReturnValue
  public Benchmark progress(Consumer<String> progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Runs the tasks that have no result in {@code out} yet, then writes the reports there. A task
   * that fails does not end the run, and is tried again by the next one.
   *
   * @throws InputException if a set does not exist or {@code out} cannot be written
   */
  public Summary run(Path out, TaskExecutor executor) {
    List<Task> tasks = plan();
    try {
      Files.createDirectories(out);
      try (Journal journal = Journal.open(out.resolve("journal.jsonl"), fresh)) {
        execute(tasks, executor, journal);
        Map<Task, Result> results = new LinkedHashMap<>();
        for (Task task : tasks) {
          results.put(
              task,
              journal
                  .result(task)
                  .orElse(Result.failure(task.key(), "the executor gave no result")));
        }
        Comparison comparison = new Comparison(protocol(), results, published);
        Reports reports = new Reports(comparison);
        reports.writeTo(out);
        return new Summary(reports.markdown(), reports.json(), comparison.failures().size());
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(out + ": the results cannot be written there (" + e + ")", e);
    }
  }

  private List<Task> plan() {
    Map<String, TrainingOptions> columns =
        configurations.isEmpty() ? Map.of("auto", TrainingOptions.defaults()) : configurations;
    if ((double) sets.size() * seeds * Math.max(1, folds) * repeats * columns.size() > MOST_TASKS) {
      throw new InputException("more than " + MOST_TASKS + " tasks; use fewer seeds or repeats");
    }
    List<Task> tasks = new ArrayList<>();
    for (BenchSet set : sets.stream().map(folder::set).distinct().toList()) {
      for (int seed = 0; seed < seeds; seed++) {
        for (int split = 0; split < Math.max(1, folds) * repeats; split++) {
          Task.Fold fold = folds == 0 ? null : new Task.Fold(folds, repeats, split, groupColumn);
          for (Map.Entry<String, TrainingOptions> column : columns.entrySet()) {
            TrainingOptions options = column.getValue();
            tasks.add(
                Task.of(set, column.getKey(), options.with("seed", options.seed() + seed), fold));
          }
        }
      }
    }
    return tasks;
  }

  private void execute(List<Task> tasks, TaskExecutor executor, Journal journal) {
    Map<String, Task> open = new LinkedHashMap<>();
    tasks.stream()
        .filter(task -> journal.result(task).isEmpty())
        .forEach(task -> open.put(task.key(), task));
    if (open.size() < tasks.size()) {
      progress.accept(
          "Resuming: " + (tasks.size() - open.size()) + " of " + tasks.size() + " tasks are done");
    }
    if (open.isEmpty()) {
      return;
    }
    executor.execute(
        open.values().stream().map(Task::toLine).toList(),
        line -> {
          Result result = Result.parse(line);
          synchronized (open) {
            Task task = open.remove(result.key());
            if (task != null) {
              keep(result, journal);
              progress.accept(
                  "[%s/%s] %s: %s"
                      .formatted(
                          tasks.size() - open.size(),
                          tasks.size(),
                          task.describe(),
                          describe(result)));
            }
          }
        });
  }

  private static void keep(Result result, Journal journal) {
    try {
      journal.add(result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String describe(Result result) {
    return result.failed()
        ? "failed: " + result.error()
        : String.format(
            Locale.ROOT,
            "accuracy %.3f, trained in %.2f s",
            result.figure(Measurement.ACCURACY),
            result.figure(Measurement.FIT_SECONDS));
  }

  private String protocol() {
    return (folds == 0
            ? "Each set's own training and test split"
            : repeats
                + " x "
                + folds
                + "-fold stratified cross-validation that keeps equal samples"
                + (groupColumn == null ? "" : " and the groups in column '" + groupColumn + "'")
                + " together")
        + (seeds == 1 ? ", one seed." : ", " + seeds + " seeds.");
  }

  private static int atLeast(int least, String name, int value) {
    if (value < least) {
      throw new InputException(name + " must be at least " + least + ", not " + value);
    }
    return value;
  }

  /**
   * What a run found.
   *
   * @param markdown the tables, as in {@code summary.md}
   * @param json the figures, as in {@code summary.json}
   * @param failures the number of tasks that failed
   */
  public record Summary(String markdown, String json, int failures) {}
}
