package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.SparkSession;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.DenseBlock;
import org.shapeletmil.boost.internal.fit.Gradient;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.cli.Main;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/**
 * A user's program, compiled against the plain jars, which {@link PackagedJarIT} submits with the
 * packaged one. Its arguments are an empty folder and then a command of {@code mil}.
 */
public final class SubmittedProgram {
  private static final Dataset BAGS = Synthetic.bags(40, 3, 1);

  private SubmittedProgram() {}

  /** Fails with an exception, or exits with the command's status. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    // Asking loads the Vector API's back end by name, though this JVM's compiler cannot use it.
    assertThat(Plugins.load().computeBackends().provider("simd").whyUnavailable().orElse(""))
        .doesNotContain("--add-modules");
    Model local =
        Mil.trainer()
            .modules(new AbstractModule() {})
            .option("view", "flaky")
            .option("members", 4)
            .build()
            .train(BAGS);

    try (SparkSession spark = cluster(folder, "JavaSerializer", 1)) {
      trainsAndScoresAs(local, spark, folder.resolve("JavaSerializer"));
    }
    SparkSession spark = cluster(folder, "KryoSerializer", 2);
    trainsAndScoresAs(local, spark, folder.resolve("KryoSerializer"));
    passesInWavesAndPieces(spark);
    Main.main(Arrays.copyOfRange(args, 1, args.length));
  }

  private static SparkSession cluster(Path folder, String serializer, int executors)
      throws IOException {
    return Frames.session("local-cluster[" + executors + ",1,512]")
        .config("spark.serializer", "org.apache.spark.serializer." + serializer)
        .config("spark.kryo.registrationRequired", true)
        .config("spark.driver.maxResultSize", "2m")
        .config("spark.executor.memory", "512m")
        .config("spark.scheduler.minRegisteredResourcesRatio", 1)
        .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .config(
            "spark.executor.extraJavaOptions",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -D%s=%s"
                .formatted(FlakyView.FOLDER, Files.createDirectory(folder.resolve(serializer))))
        .getOrCreate();
  }

  private static void trainsAndScoresAs(Model local, SparkSession spark, Path folder)
      throws IOException {
    var frame = Frames.of(spark, BAGS).repartition(3);
    String plan = folder.resolve("plan").toString();
    new MilClassifier()
        .setIdCol("id")
        .setKind("bags")
        .setOptions("view=flaky", "members=4")
        .save(plan);
    MilClassificationModel model = MilClassifier.load(plan).fit(frame, ParamMap.empty());
    assertThat(folder.resolve("failed")).exists();
    assertThat(Models.toBytes(model.model())).isEqualTo(Models.toBytes(local));
    model.save(folder.resolve("model").toString());
    Frames.assertScoredAs(
        MilClassificationModel.load(folder.resolve("model").toString()).transform(frame),
        local,
        BAGS);
  }

  /** Gives each row one of the values that it brings along as its only response. */
  private record Lookup(double[] values) implements TrainingSet.Maker {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public Iterator<DenseBlock> blocks(
        Iterator<TrainingSet.Row> rows, Map<Integer, float[]> known, TrainingContext context) {
      IntStream.Builder indices = IntStream.builder();
      rows.forEachRemaining(row -> indices.add(row.index()));
      int[] all = indices.build().toArray();
      double[] own =
          Arrays.stream(all).mapToDouble(row -> values[values.length - 1 - row]).toArray();
      return List.of(new DenseBlock(all, Algebra.toFloats(own))).iterator();
    }
  }

  private static void passesInWavesAndPieces(SparkSession spark) {
    int rows = 100_000;
    double[] values = new double[Shared.PIECE_BYTES / Double.BYTES + rows / 2];
    Arrays.setAll(values, i -> values.length - i);
    ClusterRun run = new ClusterRun(TrainingOptions.defaults());
    try (var set =
        new SparkTrainingSet(
            spark.range(rows).selectExpr("id", "id % 2 as label", "'a' as features"),
            new TrainingColumns(
                new FeaturesColumn("features", DataKind.STRINGS, false, false),
                "label",
                "id",
                null,
                null,
                Task.CLASSIFICATION),
            run,
            run.startOnDriver())) {
      Gradient ones =
          new Gradient(
              set.labels().against(new int[] {-1}),
              new Linear(new double[1], new double[1][1], new double[1]));
      assertThat(
              set.withBlocks(new Lookup(values), Map.of(), blocks -> blocks.sum(ones)[0])
                  .orElseThrow())
          .containsExactly(rows * (rows + 1.0) / 2);
    }
  }
}
