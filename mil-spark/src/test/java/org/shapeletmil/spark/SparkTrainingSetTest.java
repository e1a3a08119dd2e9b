package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.fit.DenseBlock;
import org.shapeletmil.boost.internal.fit.Gradient;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Targets;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** The passes, on a driver that accepts only small results. */
class SparkTrainingSetTest {
  private static final AtomicInteger JOBS_MADE = new AtomicInteger();
  private static final AtomicInteger ROWS_MATCHED = new AtomicInteger();
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Frames.session("local[2]").config("spark.driver.maxResultSize", "1m").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private record Seen(List<Sample> samples, int wiring, Optional<StopReason> interruption) {}

  private record Probe(int[] rows) implements TrainingSet.Job<Seen> {
    Probe {
      JOBS_MADE.incrementAndGet();
    }

    @Override
    public Seen run(List<Sample> samples, TrainingContext context) {
      context.warn("saw " + rows[0]);
      return new Seen(samples, System.identityHashCode(context.plugins()), context.interruption());
    }
  }

  /** Gives each row its position as the response that its sample names. */
  private record Positions(int width) implements TrainingSet.Maker {
    @Override
    public Iterator<DenseBlock> blocks(
        Iterator<TrainingSet.Row> rows, Map<Integer, float[]> known, TrainingContext context) {
      return Iterators.transform(
          rows,
          row -> {
            ROWS_MATCHED.incrementAndGet();
            float[] values = new float[width];
            values[Integer.parseInt(((Sequence) row.sample()).text())] = row.index();
            return new DenseBlock(new int[] {row.index()}, values);
          });
    }

    /** Returns the sum of the rows, which two passes must agree on. */
    double[] sum(TrainingSet set) {
      Targets targets = set.labels().against(new int[] {-1});
      Gradient ones =
          new Gradient(targets, new Linear(new double[1], new double[1][width], new double[width]));
      return set.withBlocks(
              this,
              Map.of(),
              blocks -> {
                double[][] first = blocks.sum(ones);
                assertThat(blocks.sum(ones)).isDeepEqualTo(first);
                return first[0];
              })
          .orElseThrow();
    }
  }

  private static SparkTrainingSet open(
      org.apache.spark.sql.Dataset<?> frame, @Nullable String id, @Nullable String group) {
    ClusterRun run = new ClusterRun(TrainingOptions.defaults());
    return new SparkTrainingSet(frame, columns(id, group), run, run.startOnDriver());
  }

  private static TrainingColumns columns(@Nullable String id, @Nullable String group) {
    return new TrainingColumns(
        new FeaturesColumn("features", DataKind.STRINGS, false, false),
        "label",
        id,
        null,
        group,
        Task.CLASSIFICATION);
  }

  private static org.apache.spark.sql.Dataset<?> numbers(int count, int partitions) {
    return spark
        .range(0, count, 1, partitions)
        .selectExpr("id", "id % 2 as label", "string(id) as features");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "name"})
  void theRowFactsAreTheLocalOnesThoughOnePartitionExceedsTheResultLimit(String id) {
    int count = 100_000;
    var frame =
        spark
            .range(count - 1, -1, -1, 1)
            .selectExpr(
                "id",
                "lpad(string(id), 6, '0') as name",
                "if(id = 0, '0.0', string(id % 3)) as label",
                "string(id % 90000) as features",
                "id div 4 as patient");
    Dataset.Builder local = Dataset.builder();
    for (int row = 0; row < count; row++) {
      local.add(new Sequence("" + row % 90_000), row == 0 ? "0.0" : "" + row % 3);
    }
    LabelTable expected =
        LabelTable.of(
            local
                .build()
                .withGroups(IntStream.range(0, count).mapToObj(row -> "" + row / 4).toList()));
    try (SparkTrainingSet set = open(frame, id, "patient")) {
      LabelTable table = set.labels();
      assertThat(table.schema()).isEqualTo(expected.schema());
      assertThat(table.classes()).isEqualTo(expected.classes());
      assertThat(table.classOf()).isEqualTo(expected.classOf());
      assertThat(table.weights()).isEqualTo(expected.weights());
      assertThat(table.sizes()).isEqualTo(expected.sizes());
      assertThat(table.groups()).isEqualTo(expected.groups());
      assertThat(table.fingerprint()).isEqualTo(expected.fingerprint());
      assertThat(set.fetch(new int[] {5, 90_007}).samples())
          .containsExactly(new Sequence("5"), new Sequence("7"));
    }
  }

  @Test
  void withoutIdsEqualSamplesJoinTheirGroups() {
    var frame =
        spark.sql(
            "select * from values ('a', 0, 1), ('a', 0, 2), ('b', 1, 2), ('c', 1, 1), ('d', 0, 3), ('d', 0, 3)"
                + " as t(features, label, patient)");
    try (SparkTrainingSet set = open(frame, null, "patient")) {
      Dataset all = set.fetch(set.labels().rows());
      Map<String, String> texts = new HashMap<>();
      for (int row = 0; row < all.size(); row++) {
        texts.merge(all.groups().get(row), ((Sequence) all.sample(row)).text(), String::concat);
      }
      assertThat(texts.values())
          .contains("dd")
          .extracting(String::length)
          .containsExactlyInAnyOrder(2, 4);
    }
  }

  @Test
  void bagsOfFloatsStayFloats() {
    var frame =
        spark.sql(
            "select 1 as label, cast(array(array(0.1, null), array(3, 4)) as array<array<float>>) as features");
    FeaturesColumn features =
        FeaturesColumn.of(frame.schema(), "features", Optional.of(DataKind.BAGS));
    ClusterRun run = new ClusterRun(TrainingOptions.defaults());
    try (var set =
        new SparkTrainingSet(
            frame,
            new TrainingColumns(features, "label", null, null, null, Task.CLASSIFICATION),
            run,
            run.startOnDriver())) {
      Bag bag = (Bag) set.fetch(new int[] {0}).sample(0);
      assertThat(bag).isEqualTo(Bag.of(new double[] {0.1f, Double.NaN}, new double[] {3, 4}));
      assertThat(bag.isSinglePrecision()).isTrue();
    }
  }

  @Test
  void aTaskOpensItsOwnJobAloneAndAllTasksShareOneWiring() {
    ClusterRun run = new ClusterRun(TrainingOptions.defaults());
    TrainingRun driver = run.startOnDriver();
    List<Probe> jobs =
        IntStream.range(0, 9).mapToObj(j -> new Probe(new int[] {j, j + 1})).toList();
    try (var set = new SparkTrainingSet(numbers(10, 3), columns("id", null), run, driver)) {
      JOBS_MADE.set(0);
      List<Seen> seen = set.run(jobs);
      assertThat(JOBS_MADE).hasValue(jobs.size());
      assertThat(seen).extracting(Seen::wiring).containsOnly(seen.get(0).wiring());
      for (int j = 0; j < jobs.size(); j++) {
        assertThat(seen.get(j).samples())
            .containsExactly(new Sequence("" + j), new Sequence("" + (j + 1)));
      }
      assertThat(driver.warnings()).hasSize(jobs.size()).contains("saw 8");
      assertThat(set.run(List.<Probe>of())).isEmpty();
    }
  }

  @Test
  void aTasksTimeLimitBeginsOnTheDriver() {
    ClusterRun run = new ClusterRun(TrainingOptions.defaults().with("time-limit", "1h"));
    assertThat(run.startInTask().interruption()).isEmpty();
    ClusterRun past = new ClusterRun(TrainingOptions.defaults().with("time-limit", "0.1ms"));
    assertThat(past.startInTask().interruption()).contains(StopReason.TIME_LIMIT);
  }

  @Test
  void blocksAreMadeOnceAndTheirSumMayExceedTheResultLimit() {
    double[] expected = new double[200_000];
    Arrays.setAll(expected, i -> i % 4000 == 0 ? 2 * i / 4000 + 50 : 0);
    var frame = numbers(100, 5).withColumn("features", functions.expr("string(id % 50 * 4000)"));
    try (SparkTrainingSet set = open(frame, "id", null)) {
      ROWS_MATCHED.set(0);
      assertThat(new Positions(expected.length).sum(set)).isEqualTo(expected);
      assertThat(ROWS_MATCHED).hasValue(100);
      assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }
  }

  @Test
  void aJobsResultMayExceedTheResultLimit() {
    var frame = numbers(2, 1).withColumn("features", functions.expr("repeat(id || 'ab', 400000)"));
    try (SparkTrainingSet set = open(frame, "id", null)) {
      assertThat(set.fetch(new int[] {0, 1}).samples())
          .containsExactly(
              new Sequence("0ab".repeat(400_000)), new Sequence("1ab".repeat(400_000)));
    }
  }

  @Test
  void rowsThatChangeBetweenPassesAreRefused() {
    var frame =
        numbers(4, 1).withColumn("id", functions.expr("reflect('java.util.UUID', 'randomUUID')"));
    try (SparkTrainingSet set = open(frame, "id", null)) {
      assertThatThrownBy(() -> set.fetch(new int[] {0}))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("two passes");
      assertThatThrownBy(() -> new Positions(4).sum(set))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("two passes");
    }
  }
}
