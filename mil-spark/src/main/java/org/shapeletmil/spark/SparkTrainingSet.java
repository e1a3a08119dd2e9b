package org.shapeletmil.spark;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterators;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import scala.Tuple2;

/**
 * A training set that stays in a DataFrame. The driver holds a few numbers a row. Each step is one
 * pass over the DataFrame, which ships only the rows that jobs ask for.
 */
final class SparkTrainingSet implements TrainingSet, AutoCloseable {
  private final JavaRDD<org.apache.spark.sql.Row> rows;
  private final JavaSparkContext spark;
  private final TrainingColumns columns;
  private final ClusterOptions options;
  private final TrainingContext driver;
  private final LabelTable labels;
  private final RowIndex index;
  private final List<Broadcast<?>> broadcasts = new ArrayList<>();

  /** A job's result, and what the job had to say. */
  private record Answer<R>(int job, R result, List<String> warnings) {}

  /** The job that brings its rows to the driver. */
  private record Fetch(int[] rows) implements Job<List<Sample>> {
    @Override
    public List<Sample> run(List<Sample> samples, TrainingContext context) {
      return samples;
    }
  }

  private SparkTrainingSet(
      JavaRDD<org.apache.spark.sql.Row> rows,
      TrainingColumns columns,
      ClusterOptions options,
      TrainingContext driver) {
    this.rows = rows;
    this.columns = columns;
    this.options = options;
    this.driver = driver;
    spark = JavaSparkContext.fromSparkContext(rows.context());
    List<TrainingColumns.Entry> entries =
        new ArrayList<>(unwrapped(() -> rows.map(columns::entry).collect()));
    entries.sort(TrainingColumns.Entry.ORDER);
    labels = count(entries, columns);
    index = new RowIndex(entries.stream().mapToLong(TrainingColumns.Entry::key).toArray());
  }

  static SparkTrainingSet of(
      org.apache.spark.sql.Dataset<org.apache.spark.sql.Row> data,
      TrainingColumns columns,
      ClusterOptions options,
      TrainingContext driver) {
    return new SparkTrainingSet(
        data.select(columns.projection()).javaRDD(), columns, options, driver);
  }

  private static LabelTable count(List<TrainingColumns.Entry> entries, TrainingColumns columns) {
    if (entries.isEmpty()) {
      throw new InputException("the DataFrame has no rows");
    }
    int dimension = entries.stream().mapToInt(TrainingColumns.Entry::dimension).max().orElseThrow();
    for (int row = 0; row < entries.size(); row++) {
      TrainingColumns.Entry entry = entries.get(row);
      if (columns.id() != null && row > 0 && entry.key() == entries.get(row - 1).key()) {
        throw new InputException(
            "the id " + entry.id() + " occurs twice in the column '" + columns.id() + "'");
      }
      if (entry.dimension() != dimension && !entry.sparse()) {
        throw new InputException(
            (columns.id() == null ? "a sample" : "sample " + entry.id())
                + " has "
                + entry.dimension()
                + " features or channels, but others have "
                + dimension);
      }
    }
    Classes classes = Classes.of(Lists.transform(entries, TrainingColumns.Entry::label));
    return new LabelTable(
        new Schema(
            columns.features().kind(),
            dimension,
            entries.stream().anyMatch(TrainingColumns.Entry::sparse),
            List.of()),
        classes,
        entries.stream().mapToInt(entry -> classes.indexOf(entry.label())).toArray(),
        entries.stream().mapToDouble(TrainingColumns.Entry::weight).toArray(),
        entries.stream().mapToInt(TrainingColumns.Entry::size).toArray(),
        IntStream.range(0, entries.size()).toArray(),
        Arrays.hashCode(entries.stream().mapToLong(TrainingColumns.Entry::key).toArray()));
  }

  @Override
  public LabelTable labels() {
    return labels;
  }

  @Override
  public Dataset fetch(int[] wanted) {
    return Dataset.of(
        run(List.of(new Fetch(wanted))).get(0),
        Arrays.stream(wanted)
            .mapToObj(row -> labels.classes().label(labels.classOf()[row]))
            .toList());
  }

  @Override
  public <R> List<R> run(List<? extends Job<R>> jobs) {
    ListMultimap<Integer, Integer> jobsOfRow = ArrayListMultimap.create();
    for (int j = 0; j < jobs.size(); j++) {
      int job = j;
      Arrays.stream(jobs.get(j).rows())
          .map(index::firstEqual)
          .distinct()
          .forEach(row -> jobsOfRow.put(row, job));
    }
    Parcel<List<? extends Job<R>>> parcel = new Parcel<>(jobs);
    List<Parcel<Answer<R>>> parcels =
        unwrapped(
            () ->
                distribute(
                    rows,
                    columns,
                    options,
                    share(index),
                    share(jobsOfRow),
                    share(parcel),
                    jobs.size()));
    List<Answer<R>> answers =
        parcels.stream().map(Parcel::open).sorted(Comparator.comparingInt(Answer::job)).toList();
    if (answers.size() != jobs.size()) {
      throw RowIndex.changed();
    }
    answers.forEach(answer -> answer.warnings().forEach(driver::warn));
    return answers.stream().map(Answer::result).toList();
  }

  /** Static, like {@link #aggregate}, so that its closures cannot capture the training set. */
  private static <R> List<Parcel<Answer<R>>> distribute(
      JavaRDD<org.apache.spark.sql.Row> rows,
      TrainingColumns columns,
      ClusterOptions options,
      Broadcast<RowIndex> index,
      Broadcast<ListMultimap<Integer, Integer>> jobsOfRow,
      Broadcast<Parcel<List<? extends Job<R>>>> jobs,
      int count) {
    return rows.flatMapToPair(
            row -> {
              int position = index.value().position(columns.key(row));
              Supplier<Parcel<Row>> parcel =
                  Suppliers.memoize(() -> new Parcel<>(new Row(position, columns.sample(row))));
              return jobsOfRow.value().get(position).stream()
                  .map(job -> new Tuple2<>(job, parcel.get()))
                  .iterator();
            })
        .groupByKey(count)
        .map(
            group ->
                new Parcel<>(
                    answer(
                        group._1(),
                        jobs.value().open().get(group._1()),
                        group._2(),
                        index.value(),
                        options.startInTask())))
        .collect();
  }

  private static <R> Answer<R> answer(
      int number,
      Job<R> job,
      Iterable<Parcel<Row>> received,
      RowIndex index,
      TrainingContext context) {
    Map<Integer, Sample> byPosition = new HashMap<>();
    for (Parcel<Row> parcel : received) {
      Row row = parcel.open();
      byPosition.put(row.index(), row.sample());
    }
    List<Sample> samples =
        Arrays.stream(job.rows())
            .mapToObj(
                row ->
                    Optional.ofNullable(byPosition.get(index.firstEqual(row)))
                        .orElseThrow(RowIndex::changed))
            .toList();
    R result = job.run(samples, context);
    return new Answer<>(number, result, context.warnings());
  }

  @Override
  public double[] sum(Summation summation) {
    return unwrapped(
        () -> aggregate(rows, columns, options, share(index), share(new Parcel<>(summation))));
  }

  private static double[] aggregate(
      JavaRDD<org.apache.spark.sql.Row> rows,
      TrainingColumns columns,
      ClusterOptions options,
      Broadcast<RowIndex> index,
      Broadcast<Parcel<Summation>> parcel) {
    return rows.mapPartitions(
            partition -> {
              Summation summation = parcel.value().open();
              double[] sums = new double[summation.length()];
              summation.add(
                  Iterators.transform(
                      partition,
                      row ->
                          new Row(index.value().position(columns.key(row)), columns.sample(row))),
                  sums,
                  options.startInTask());
              return List.of(sums).iterator();
            })
        .treeReduce(
            (left, right) ->
                IntStream.range(0, left.length).mapToDouble(i -> left[i] + right[i]).toArray());
  }

  private <T> Broadcast<T> share(T value) {
    Broadcast<T> broadcast = spark.broadcast(value);
    broadcasts.add(broadcast);
    return broadcast;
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
    broadcasts.forEach(Broadcast::destroy);
  }
}
