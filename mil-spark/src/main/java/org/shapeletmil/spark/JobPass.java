package org.shapeletmil.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.committee.TrainingSet.Job;
import scala.Tuple2;

/**
 * One pass over a DataFrame that sends each job the rows it asks for. Job j and its rows meet in
 * partition j, so a task receives no job but its own.
 */
final class JobPass {
  /** A job's result, and what the job had to say. */
  record Answer<R>(int number, R result, List<String> warnings, int fallbacks) {}

  /** A job, with the keys of its rows. */
  private record Order(int number, Job<?> job, long[] keys) {}

  private record Delivery(long key, Sample sample) {}

  private JobPass() {}

  /** Returns the answers in the jobs' order. */
  @SuppressWarnings("unchecked") // Each answer is that of a Job<R>.
  static <R> List<Answer<R>> run(
      JavaRDD<Row> rows,
      TrainingColumns columns,
      Shared<ClusterRun> run,
      long[] keys,
      List<? extends Job<R>> jobs) {
    if (jobs.isEmpty()) {
      return List.of();
    }
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(rows.context());
    List<byte[]> orders = new ArrayList<>();
    Map<Long, List<Integer>> jobsOfKey = new HashMap<>();
    for (Job<R> job : jobs) {
      long[] wanted = Arrays.stream(job.rows()).mapToLong(row -> keys[row]).toArray();
      Arrays.stream(wanted)
          .distinct()
          .forEach(
              key -> jobsOfKey.computeIfAbsent(key, k -> new ArrayList<>()).add(orders.size()));
      orders.add(Parcel.pack(new Order(orders.size(), job, wanted)));
    }
    try (var addresses = new Shared<>(spark, jobsOfKey)) {
      JavaRDD<byte[]> deliveries =
          rows.flatMapToPair(row -> deliver(row, columns, addresses.value()))
              .partitionBy(new HashPartitioner(jobs.size()))
              .values();
      List<Answer<R>> answers = new ArrayList<>();
      Waves.collect(
          spark
              .parallelize(orders, jobs.size())
              .zipPartitions(
                  deliveries,
                  (order, received) ->
                      List.of(answer(order.next(), received, run.value())).iterator()),
          answer -> answers.add((Answer<R>) Parcel.open(answer)));
      answers.sort(Comparator.comparingInt(Answer::number));
      return answers;
    }
  }

  private static Iterator<Tuple2<Integer, byte[]>> deliver(
      Row row, TrainingColumns columns, Map<Long, List<Integer>> jobsOfKey) {
    long key = columns.key(row);
    List<Integer> jobs = jobsOfKey.get(key);
    if (jobs == null) {
      return Collections.emptyIterator();
    }
    byte[] parcel = Parcel.pack(new Delivery(key, columns.sample(row)));
    return jobs.stream().map(job -> new Tuple2<>(job, parcel)).iterator();
  }

  private static byte[] answer(byte[] packedOrder, Iterator<byte[]> received, ClusterRun run) {
    Order order = (Order) Parcel.open(packedOrder);
    Map<Long, Sample> byKey = new HashMap<>();
    while (received.hasNext()) {
      Delivery delivery = (Delivery) Parcel.open(received.next());
      byKey.put(delivery.key(), delivery.sample());
    }
    List<Sample> samples =
        Arrays.stream(order.keys())
            .mapToObj(
                key -> Optional.ofNullable(byKey.get(key)).orElseThrow(TrainingColumns::changed))
            .toList();
    TrainingContext context = run.startInTask();
    Object result = order.job().run(samples, context);
    return Parcel.pack(
        new Answer<>(order.number(), result, context.warnings(), TrainingRun.fallbacksOf(context)));
  }
}
