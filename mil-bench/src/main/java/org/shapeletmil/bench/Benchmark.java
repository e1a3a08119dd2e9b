package org.shapeletmil.bench;

import com.google.common.collect.Maps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.bench.internal.report.Comparison;
import org.shapeletmil.bench.internal.report.Published;
import org.shapeletmil.bench.internal.report.Reports;
import org.shapeletmil.bench.internal.run.BenchSet;
import org.shapeletmil.bench.internal.run.CodeDigest;
import org.shapeletmil.bench.internal.run.Dispatch;
import org.shapeletmil.bench.internal.run.Journal;
import org.shapeletmil.bench.internal.run.Measurement;
import org.shapeletmil.bench.internal.run.OptionsCheck;
import org.shapeletmil.bench.internal.run.Part;
import org.shapeletmil.bench.internal.run.Result;
import org.shapeletmil.bench.internal.run.SetFolder;
import org.shapeletmil.bench.internal.run.Task;
import org.shapeletmil.boost.CrossValidation;

/**
 * Compares named configurations of training options over data sets, under the protocols of Suehiro
 * et al. (2020, section 7), beside published figures.
 *
 * <pre>{@code
 * Benchmark.series(Path.of("UCRArchive_2018"))
 *     .configuration("paper", TrainingOptions.defaults().with("preset", "paper"))
 *     .run(Path.of("results"), TaskExecutor.local());
 * }</pre>
 */
public final class Benchmark {
  private static final int MOST_TASKS = 1_000_000;

  private final List<SetFolder> folders;
  private final int folds;
  private final int repeats;
  private final Map<String, TrainingOptions> configurations = new LinkedHashMap<>();
  private final Map<String, String> reading = new HashMap<>();
  private final List<BenchSet> listed = new ArrayList<>();
  private final Published published = Published.shipped();
  private boolean showsPublished = true;
  private Optional<List<String>> chosen = Optional.empty();
  private Optional<Measurement> metric = Optional.empty();
  private int seeds = 1;
  private boolean fresh;
  private Consumer<String> progress = line -> {};

  /** Without folds, each set brings its own test file. */
  private Benchmark(List<Path> folders, SetFolder.Layout layout, int folds, int repeats) {
    this.folders = folders.stream().map(folder -> new SetFolder(folder, layout)).toList();
    this.folds = layout == SetFolder.Layout.SPLITS ? 0 : atLeast(2, "folds", folds);
    this.repeats = atLeast(1, "repeats", repeats);
  }

  /** Starts a benchmark on the training and test files of a UCR or UEA archive. */
  public static Benchmark series(Path folder) {
    return new Benchmark(List.of(folder), SetFolder.Layout.SPLITS, 0, 1).usually(DataKind.SERIES);
  }

  /** Starts a benchmark by repeated, stratified cross-validation of each file of bags. */
  public static Benchmark bags(Path folder, int folds, int repeats) {
    return new Benchmark(List.of(folder), SetFolder.Layout.FILES, folds, repeats)
        .usually(DataKind.BAGS);
  }

  /**
   * Starts a benchmark on data of any kind. In each folder, a {@code NAME_TRAIN} with its {@code
   * NAME_TEST} is a set, and so is every other file and subfolder; those are cross-validated.
   */
  public static Benchmark of(List<Path> folders, int folds, int repeats) {
    return new Benchmark(folders, SetFolder.Layout.ANY, folds, repeats);
  }

  @CanIgnoreReturnValue
  private Benchmark usually(DataKind kind) {
    reading.put(Part.USUAL_KIND, kind.toString());
    return this;
  }

  /**
   * Adds a set that lies anywhere. Each part is a file, a folder, or several with one class each.
   *
   * @param test empty to cross-validate
   * @param own settings that go before those of {@link #reading}
   */
  @CanIgnoreReturnValue
  public Benchmark set(String name, List<Path> train, List<Path> test, ReadOptions own) {
    if (name.isBlank() || train.isEmpty() || (test.isEmpty() && folds == 0)) {
      throw new InputException("the set '" + name + "' needs a name, data, and test data or folds");
    }
    Map<String, String> flags = Part.flags(own);
    listed.add(
        new BenchSet(name, Part.of(train, flags), test.isEmpty() ? null : Part.of(test, flags)));
    return this;
  }

  /**
   * Reads every set with these settings; listeners and plug-ins are not taken from them. A table of
   * labels is looked for in each set's folder first, and {@code {set}} in its path stands for the
   * set's name.
   */
  @CanIgnoreReturnValue
  public Benchmark reading(ReadOptions options) {
    reading.putAll(Part.flags(options));
    return this;
  }

  /** Runs only the named sets. The name {@code paper} stands for those of the paper that exist. */
  @CanIgnoreReturnValue
  public Benchmark sets(List<String> names) {
    chosen = Optional.of(List.copyOf(names));
    return this;
  }

  /**
   * Ranks and tests by {@code accuracy}, {@code balanced-accuracy}, {@code auc}, {@code rmse},
   * {@code mae}, {@code r2} or {@code concordance}. The default is the first of accuracy, rmse and
   * concordance that any set has.
   */
  @CanIgnoreReturnValue
  public Benchmark metric(String name) {
    metric = Optional.of(Measurement.metric(name));
    return this;
  }

  /** Leaves all published figures out of the reports. */
  @CanIgnoreReturnValue
  public Benchmark withoutPublished() {
    showsPublished = false;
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
    return reading(ReadOptions.builder().groupColumn(column).build());
  }

  /** Repeats everything under this many seeds, counting up from each configuration's own. */
  @CanIgnoreReturnValue
  public Benchmark seeds(int count) {
    seeds = atLeast(1, "seeds", count);
    return this;
  }

  /**
   * Adds published accuracies from a CSV file, whose columns are either {@code
   * dataset,method,accuracy} or {@code dataset} and one for each method. In place of {@code
   * accuracy}, the first form may name any other {@linkplain #metric metric}.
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
    List<BenchSet> sets = sets();
    List<Task> tasks = plan(sets, new CodeDigest(out));
    try (Journal journal = Journal.open(out, fresh)) {
      Map<Task, Result> results = Dispatch.run(tasks, journal, executor, progress);
      Optional<Measurement> usual =
          results.values().stream()
              .filter(one -> !one.failed())
              .map(Result::lead)
              .min(Comparator.naturalOrder());
      Comparison comparison =
          new Comparison(
              protocol(sets),
              metric.or(() -> usual).orElse(Measurement.ACCURACY),
              results,
              showsPublished ? published : Published.none());
      Reports reports = new Reports(comparison);
      reports.writeTo(out);
      return new Summary(reports.markdown(), reports.json(), comparison.failures().size());
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(out + ": the results cannot be written there (" + e + ")", e);
    }
  }

  private List<BenchSet> sets() {
    Map<String, BenchSet> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.concat(
            folders.stream().flatMap(folder -> folder.sets(reading).stream()),
            listed.stream().map(set -> set.under(reading)))
        .forEach(
            set -> {
              if (all.put(set.name(), set) != null) {
                throw new InputException("two data sets are named '" + set.name() + "'");
              }
            });
    String found = "; found: " + (all.isEmpty() ? "none" : String.join(", ", all.keySet()));
    List<BenchSet> sets =
        chosen.stream()
            .flatMap(List::stream)
            .flatMap(
                name ->
                    name.equals("paper")
                        ? all.keySet().stream().filter(published::isInPaper)
                        : Stream.of(name))
            .map(
                name ->
                    Optional.ofNullable(all.get(name))
                        .orElseThrow(
                            () -> new InputException("no data set '" + name + "'" + found)))
            .distinct()
            .toList();
    if (chosen.isPresent() ? sets.isEmpty() : all.isEmpty()) {
      throw new InputException("no data set is chosen" + found);
    }
    return chosen.isPresent() ? sets : List.copyOf(all.values());
  }

  private List<Task> plan(List<BenchSet> sets, CodeDigest digest) {
    Map<String, TrainingOptions> columns =
        configurations.isEmpty() ? Map.of("auto", TrainingOptions.defaults()) : configurations;
    if ((double) sets.size() * seeds * Math.max(1, folds) * repeats * columns.size() > MOST_TASKS) {
      throw new InputException("more than " + MOST_TASKS + " tasks; use fewer seeds or repeats");
    }
    Map<TrainingOptions, String> code = Maps.toMap(columns.values(), digest::of);
    List<Task> tasks = new ArrayList<>();
    for (BenchSet set : sets) {
      String data = set.digest();
      OptionalInt own = ownFolds(set);
      int count = own.orElse(folds);
      int times = own.isPresent() ? 1 : repeats;
      for (int seed = 0; seed < seeds; seed++) {
        for (int split = 0; split < (set.test() == null ? count * times : 1); split++) {
          Task.Fold fold = set.test() == null ? new Task.Fold(count, times, split) : null;
          for (Map.Entry<String, TrainingOptions> column : columns.entrySet()) {
            TrainingOptions options = column.getValue();
            tasks.add(
                Task.of(
                    set,
                    column.getKey(),
                    options.with("seed", options.seed() + seed),
                    fold,
                    data + code.get(options)));
          }
        }
      }
    }
    return tasks;
  }

  /**
   * Returns the number of folds that a set names. One that cannot be read fails later, in its own
   * tasks.
   */
  private static OptionalInt ownFolds(BenchSet set) {
    if (!hasOwnFolds(set)) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(
          new CrossValidation(2, 1, 0)
              .splits(set.train().read(Optional.empty(), warning -> {}))
              .size());
    } catch (InputException e) {
      return OptionalInt.empty();
    }
  }

  private static boolean hasOwnFolds(BenchSet set) {
    return set.test() == null && set.train().reading().containsKey(Part.FOLDS);
  }

  private String protocol(List<BenchSet> sets) {
    List<String> validated =
        sets.stream()
            .filter(set -> set.test() == null && !hasOwnFolds(set))
            .map(BenchSet::name)
            .toList();
    String groups = reading.get("group-column");
    String validation =
        "%s x %s-fold stratified cross-validation that keeps equal samples%s together"
            .formatted(
                repeats, folds, groups == null ? "" : " and the groups in column '" + groups + "'");
    String split =
        "Each set's own training and test split"
            + (sets.stream().anyMatch(Benchmark::hasOwnFolds) ? " or folds" : "");
    return (validated.isEmpty()
            ? split
            : validated.size() == sets.size()
                ? validation
                : split + " (for " + String.join(", ", validated) + ": " + validation + ")")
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
