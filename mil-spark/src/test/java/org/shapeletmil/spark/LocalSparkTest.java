package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.boost.Mil;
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
    // Long enough to be screened.
    List<Sequence> dna =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    new Sequence(
                        random
                                .ints(320, 0, 4)
                                .mapToObj(base -> "ACGT".substring(base, base + 1))
                                .collect(Collectors.joining())
                            + (i % 2 == 0 ? "GATTACAG" : "")))
            .toList();
    // More bags than the driver samples, so that the weights come from blocks on the executors.
    return List.of(
        SERIES,
        Synthetic.bags(2100, 2, 1),
        Dataset.of(
            dna, IntStream.range(0, 24).mapToObj(i -> i % 2 == 0 ? "with" : "without").toList()),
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

  @ParameterizedTest
  @MethodSource("kinds")
  void aRegressorGivesTheLocalEstimatesAlsoAfterSaving(Dataset given) throws IOException {
    Dataset data =
        given.withTargets(
            IntStream.range(0, given.size())
                .mapToDouble(row -> 10 * (row % 2) + row % 7)
                .toArray());
    RegressionModel local =
        (RegressionModel) Mil.trainer().seed(3).option("members", 3).build().fit(data);
    var frame =
        Frames.of(spark, given).selectExpr("id", "features", "10 * (id % 2) + id % 7 as label");
    String saved = folder.resolve("regression").toString();

    new MilRegressor()
        .setSeed(3)
        .setOptions("members=3")
        .setIdCol("id")
        .setKind(data.kind().toString())
        .fit(frame.repartition(3))
        .save(saved);

    assertThat(
            MilRegressionModel.load(saved)
                .transform(frame)
                .select("id", "prediction", "lower", "upper")
                .collectAsList())
        .hasSize(data.size())
        .allSatisfy(
            row -> {
              Estimate expected = local.predict(data.sample(row.getInt(0)));
              assertThat(new double[] {row.getDouble(1), row.getDouble(2), row.getDouble(3)})
                  .containsExactly(
                      new double[] {expected.value(), expected.lower(), expected.upper()},
                      within(1e-6));
            });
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
  void groupsAndWeightsCountAsInLocalTraining() {
    Dataset.Builder weighted = Dataset.builder();
    IntStream.range(0, SERIES.size())
        .forEach(row -> weighted.add("s" + row, SERIES.sample(row), SERIES.label(row), row % 4));
    Dataset data =
        weighted
            .build()
            .withGroups(IntStream.range(0, SERIES.size()).mapToObj(row -> "" + row / 2).toList());
    var frame = Frames.of(spark, data).selectExpr("*", "id % 4 as w", "id div 2 as patient");
    assertThat(
            Models.toBytes(
                classifier()
                    .setIdCol("id")
                    .setWeightCol("w")
                    .setGroupCol("patient")
                    .fit(frame.repartition(3))
                    .model()))
        .isEqualTo(Models.toBytes(local(data)));
  }

  @Test
  void twoModelsFitInOnePipelineAndDescribeTheirOutputs() throws IOException {
    var frame = Frames.of(spark, SERIES);
    MilClassifier second =
        classifier()
            .setPredictionCol("second.label")
            .setRawPredictionCol("")
            .setProbabilityCol("p");
    String saved = folder.resolve("pipeline").toString();
    new Pipeline().setStages(new PipelineStage[] {classifier(), second}).fit(frame).save(saved);
    PipelineModel both = PipelineModel.load(saved);
    StructType schema = both.transform(frame).schema();

    assertThat(schema.fieldNames())
        .containsExactly(
            "id",
            "label",
            "features",
            "prediction",
            "rawPrediction",
            "probability",
            "second.label",
            "p");
    assertThat(both.transformSchema(frame.schema())).isEqualTo(schema);
    assertThat(both.transform(frame).where("prediction = `second.label`").count()).isEqualTo(30);
    assertThat(AttributeGroup.fromStructField(schema.apply("p")).size()).isEqualTo(3);
    assertThat(AttributeGroup.fromStructField(schema.apply("p")).indexOf("funnel")).isEqualTo(2);
    assertThat(schema.apply("prediction").metadata().json()).contains("nominal", "bell");
    assertThat(new MilClassifier().explainParams())
        .contains("(default: rawPrediction)", "(default: label)");
    assertThatThrownBy(
            () -> second.setProbabilityCol("second.label").transformSchema(frame.schema()))
        .hasMessageContaining("setProbabilityCol");
  }

  @ParameterizedTest
  @CsvSource({"0, nominal", "-1, numeric"})
  void onlyNumbersThatAreIndicesAreCalledNominal(int first, String type) {
    var frame =
        Frames.of(spark, SERIES)
            .selectExpr("features", "if(label = 'bell', " + first + ", 1) as label");
    StructType schema = classifier().fit(frame).transform(frame).schema();
    assertThat(Attribute.fromStructField(schema.apply("prediction")).attrType().name())
        .isEqualTo(type);
  }

  @Test
  void thePresetThoroughGivesTheLocalModel() {
    Model local = Mil.trainer().preset("thorough").option("members", 3).build().train(SERIES);
    MilClassifier classifier =
        new MilClassifier().setIdCol("id").setOptions("preset=thorough", "members=3");
    assertThat(Models.toBytes(classifier.fit(Frames.of(spark, SERIES)).model()))
        .isEqualTo(Models.toBytes(local));
  }

  @Test
  void sparksLogLossReadsVectorsThatAreIndexedByLabel() {
    Dataset data = Synthetic.motif(20, 40, 1);
    var frame =
        Frames.of(spark, data)
            .withColumn(
                "label",
                functions
                    .when(functions.col("label").equalTo(data.classes().label(0)), 1)
                    .otherwise(2));
    MilClassificationModel model = classifier().setIndexByLabel(true).fit(frame);
    double expected =
        IntStream.range(0, data.size())
            .mapToDouble(
                row ->
                    -Math.log(
                        model
                            .model()
                            .predict(data.sample(row))
                            .probabilities()
                            .get(data.classOf(row))))
            .average()
            .orElseThrow();
    assertThat(
            new MulticlassClassificationEvaluator()
                .setMetricName("logLoss")
                .evaluate(model.transform(frame)))
        .isCloseTo(expected, within(1e-9));
    assertThat(
            model
                .setIndexByLabel(false)
                .transform(frame)
                .first()
                .<Vector>getAs("probability")
                .size())
        .isEqualTo(2);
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
        classifier().setIndexByLabel(true),
        frame.withColumn("label", functions.expr("id % 2 * 2 - 1")),
        "from 0 to 9999, not '-1'");
    assertRefused(classifier(), frame.limit(0), "no rows");
    assertRefused(
        classifier().setIdCol("id").setGroupCol("patient"),
        frame.withColumn("patient", functions.expr("nullif(id, 7)")),
        "sample 7: the column 'patient' holds a null");
    assertRefused(
        classifier().setIdCol("id").setKind("bags"),
        Frames.of(spark, Synthetic.bags(4, 2, 1))
            .withColumn("features", functions.expr("if(id = 2, array(array(1d)), features)")),
        "sample 2 has 1 features");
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
}
