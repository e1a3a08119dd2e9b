package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.bench.Benchmark;
import org.shapeletmil.bench.TaskExecutorProvider;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

class LocalSparkTest {
  private static final Dataset SERIES = Synthetic.cylinderBellFunnel(30, 40, 1);
  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Frames.session("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static MilClassifier classifier() {
    return new MilClassifier().setSeed(3).setOptions("members=3");
  }

  private static Model local(Dataset data) {
    return Mil.trainer().seed(3).option("members", 3).build().train(data);
  }

  static List<Dataset> kinds() {
    Random random = new Random(1);
    List<Sequence> strings =
        IntStream.range(0, 24)
            .mapToObj(
                i -> new Sequence(random.nextLong() + (i % 2 == 0 ? "äöü" : "") + random.nextInt()))
            .toList();
    // More bags than the driver samples, so that the weights come from aggregated sums.
    return List.of(
        SERIES,
        Synthetic.bags(1200, 2, 1),
        Dataset.of(
            strings,
            IntStream.range(0, 24).mapToObj(i -> i % 2 == 0 ? "with" : "without").toList()));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void trainsTheLocalModelWhateverThePartitioning(Dataset data) {
    Model local = local(data);
    var frame = Frames.of(spark, data);
    for (var partitioned : List.of(frame.coalesce(1), frame.repartition(5))) {
      Frames.assertScoredAs(
          classifier()
              .setIdCol("id")
              .setKind(data.kind().toString())
              .fit(partitioned)
              .transform(frame),
          local,
          data);
    }
  }

  @Test
  void withoutIdsTheOrderOfRowsDoesNotMatterEvenWithDuplicates() {
    var frame =
        Frames.of(spark, SERIES.subset(IntStream.range(0, 45).map(row -> row % 30).toArray()));
    Model model = classifier().fit(frame).model();
    assertThat(model.provenance().classCounts()).containsExactly(15, 15, 15);
    assertThat(Models.toBytes(classifier().fit(frame.repartition(4)).model()))
        .isEqualTo(Models.toBytes(model));
  }

  @Test
  void aSavedPipelineLoadsAndHoldsTheOrdinaryModelFile() throws IOException {
    var frame = Frames.of(spark, SERIES).withColumnRenamed("features", "my.series");
    new Pipeline()
        .setStages(new PipelineStage[] {classifier().setIdCol("id").setFeaturesCol("my.series")})
        .save(folder.resolve("plan").toString());
    Pipeline.load(folder.resolve("plan").toString())
        .fit(frame)
        .save(folder.resolve("fitted").toString());

    Frames.assertScoredAs(
        PipelineModel.load(folder.resolve("fitted").toString()).transform(frame),
        local(SERIES),
        SERIES);
    try (Stream<Path> files = Files.walk(folder)) {
      Model saved =
          Models.read(files.filter(file -> file.endsWith("model.mil")).findFirst().orElseThrow());
      Frames.assertScoredAs(
          MilClassificationModel.of(saved).transform(Frames.of(spark, SERIES)),
          local(SERIES),
          SERIES);
    }
  }

  @Test
  void crossValidatorTunesOnSparseBagsWithNumericLabels() {
    Random random = new Random(1);
    var frame =
        spark.createDataFrame(
            IntStream.range(0, 40)
                .mapToObj(
                    i ->
                        RowFactory.create(
                            i % 2 * 1.0,
                            List.of(
                                    Vectors.sparse(
                                        500,
                                        new int[] {i % 2, 2 + random.nextInt(498)},
                                        new double[] {2, 1}),
                                    Vectors.sparse(500, new int[] {9}, new double[] {1}))
                                .toArray()))
                .toList(),
            new StructType()
                .add("label", DataTypes.DoubleType)
                .add("features", DataTypes.createArrayType(SQLDataTypes.VectorType())));
    MilClassifier classifier = classifier();
    CrossValidatorModel tuned =
        new CrossValidator()
            .setEstimator(classifier)
            .setEvaluator(new BinaryClassificationEvaluator())
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(classifier.maxShapelets(), new int[] {1, 2}).build())
            .setNumFolds(2)
            .fit(frame);
    assertThat(tuned.avgMetrics()).containsExactly(new double[] {1, 1}, within(0.05));
    assertThat(((MilClassificationModel) tuned.bestModel()).model().shapelets())
        .hasSizeBetween(1, 2);
    assertThat(tuned.transform(frame).filter("label <> prediction").count()).isZero();
  }

  @Test
  void badFramesAreRefusedWithTheCause() {
    var frame = Frames.of(spark, SERIES);
    assertRefused(classifier().setLabelCol("class"), frame, "no column 'class'");
    assertRefused(classifier(), Frames.of(spark, Synthetic.bags(4, 2, 1)), "setKind");
    assertRefused(classifier().setIdCol("label"), frame, "occurs twice");
    assertRefused(classifier().setOptions("preset=paper"), frame, "preset auto");
    assertRefused(
        classifier().setIdCol("id"),
        frame.withColumn("features", functions.expr("if(id = 4, null, features)")),
        "sample 4: the column 'features' holds a null");
  }

  private static void assertRefused(
      MilClassifier classifier, org.apache.spark.sql.Dataset<?> frame, String message) {
    assertThatThrownBy(() -> classifier.fit(frame))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void benchmarkTasksRunOnSpark() throws IOException {
    Path sets = Files.createDirectory(folder.resolve("sets"));
    Datasets.write(Synthetic.bags(20, 2, 1), sets.resolve("toy.csv"));
    var executor =
        new Registry<>("executor", ServiceLoader.load(TaskExecutorProvider.class))
            .create(Spec.of("spark"));
    Benchmark.Summary summary =
        Benchmark.bags(sets, 2, 1)
            .configuration("small", TrainingOptions.defaults().with("members", 3))
            .run(folder.resolve("out"), executor);
    assertThat(summary.failures()).isZero();
    assertThat(summary.markdown()).contains("toy");
  }
}
