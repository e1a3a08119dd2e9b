package org.shapeletmil.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.committee.TrainingSet.Job;
import org.shapeletmil.boost.internal.committee.TrainingSet.Maker;
import org.shapeletmil.boost.internal.fit.Blocks;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * A training set that stays in a DataFrame. The driver holds a few numbers a row. Each step is one
 * pass over the DataFrame, which ships only the rows that jobs ask for.
 */
final class SparkTrainingSet implements TrainingSet, AutoCloseable {
  private final JavaRDD<org.apache.spark.sql.Row> rows;
  private final TrainingColumns columns;
  private final TrainingRun driver;
  private final RowFacts facts;
  private final Shared<ClusterRun> run;

  /** The first rows that were fetched: the preset's pilot sample. */
  private @Nullable Dataset pilot;

  /** The job that brings its rows to the driver. */
  private record Fetch(int[] rows) implements Job<List<Sample>> {
    @Override
    public List<Sample> run(List<Sample> samples, TrainingContext context) {
      return samples;
    }
  }

  /** Gathers the facts of the rows, which checks every row. */
  SparkTrainingSet(
      org.apache.spark.sql.Dataset<?> data,
      TrainingColumns columns,
      ClusterRun run,
      TrainingRun driver) {
    this.columns = columns;
    this.driver = driver;
    JavaRDD<org.apache.spark.sql.Row> all = data.select(columns.projection()).javaRDD();
    long missing = columns.task() == Task.REGRESSION ? all.filter(columns::lacksTarget).count() : 0;
    if (missing > 0) {
      driver.warn("left out the rows whose target is null or NaN: " + missing);
    }
    rows = all.filter(columns::counts);
    facts = unwrapped(() -> RowFacts.take(rows, columns));
    this.run = new Shared<>(JavaSparkContext.fromSparkContext(rows.context()), run);
  }

  @Override
  public LabelTable labels() {
    return facts.labels();
  }

  @Override
  public Dataset fetch(int[] wanted) {
    List<Sample> samples = run(List.of(new Fetch(wanted))).get(0);
    LabelTable table = labels().subset(wanted);
    Dataset.Builder builder = Dataset.builder();
    for (int i = 0; i < wanted.length; i++) {
      builder.add(
          Integer.toString(wanted[i] + 1),
          samples.get(i),
          table.classes().label(table.classOf()[i]),
          table.weights()[i]);
    }
    Dataset fetched =
        builder
            .build()
            .withGroups(
                columns.group() == null
                    ? List.of()
                    : Arrays.stream(table.groups()).mapToObj(Integer::toString).toList());
    if (pilot == null) {
      pilot = fetched;
    }
    return fetched;
  }

  /**
   * Returns a model with the profile of this data, at the cost of no further pass: the lengths are
   * those of all rows, and the values those of the pilot sample.
   */
  Predictor profiled(Predictor model) {
    Dataset sample = requireNonNull(pilot, "the preset fetches a pilot sample");
    // A sample that lacks the few sparse bags would be described feature by feature.
    DataProfile sampled =
        sample.schema().sparse() == model.schema().sparse()
            ? model.withTrainingData(sample).dataProfile()
            : DataProfile.UNKNOWN;
    IntSummaryStatistics sizes = Arrays.stream(labels().sizes()).summaryStatistics();
    return model.withRecord(
        model.provenance(),
        new DataProfile(
            sampled.reading(),
            sizes.getMin(),
            sizes.getMax(),
            sampled.lows(),
            sampled.highs(),
            sampled.letters(),
            sampled.traits(),
            model.dataProfile().familiarity()));
  }

  @Override
  public <R> List<R> run(List<? extends Job<R>> jobs) {
    List<JobPass.Answer<R>> answers =
        unwrapped(() -> JobPass.run(rows, columns, run, facts.keys(), jobs));
    answers.forEach(answer -> answer.warnings().forEach(driver::warn));
    answers.forEach(answer -> driver.countFallbacks(answer.fallbacks()));
    return answers.stream().map(JobPass.Answer::result).toList();
  }

  /** Known responses lie on the driver, so executors compute them again. */
  @Override
  public <R> Optional<R> withBlocks(
      Maker maker, Map<Integer, float[]> known, Function<Blocks, R> use) {
    return unwrapped(
        () -> {
          try (var blocks = new ClusterBlocks(rows, columns, run, facts.keys(), maker)) {
            long count = blocks.rows();
            if (count != facts.keys().length && driver.interruption().isEmpty()) {
              throw TrainingColumns.changed();
            }
            return count == facts.keys().length ? Optional.of(use.apply(blocks)) : Optional.empty();
          }
        });
  }

  /**
   * Lets a task's input error reach the user as itself. Spark's own exceptions are checked ones.
   */
  private static <T> T unwrapped(Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception e) {
      for (Throwable cause : Throwables.getCausalChain(e)) {
        if (cause instanceof InputException input) {
          throw input;
        }
      }
      throw e;
    }
  }

  @Override
  public void close() {
    run.close();
  }
}
