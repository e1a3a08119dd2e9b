package org.shapeletmil.spark.internal;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.spark.MilClassifier;
import org.shapeletmil.timeseries.Synthetic;

/**
 * Trains on generated bags that never exist in one place, and prints one JSON object with the
 * data's size, the driver's heap and the cost of an instance. Arguments: the bags, the instances in
 * each, and any training options as {@code key=value}.
 */
public final class ScaleBenchmark {
  private static final int BAGS_PER_PARTITION = 20_000;
  private static final int BAGS_PER_DRAW = 10;
  private static final int TEST_BAGS = 1000;
  private static final double MEGABYTE = 1 << 20;

  private ScaleBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) throws IOException {
    Integer bags = args.length >= 2 ? Ints.tryParse(args[0]) : null;
    Integer size = args.length >= 2 ? Ints.tryParse(args[1]) : null;
    if (bags == null || size == null || bags < BAGS_PER_DRAW || size < 1) {
      throw new InputException(
          "expected the number of bags (at least 10), the instances in each, and any options");
    }
    try (SparkSession spark = SparkSession.builder().appName("mil scale").getOrCreate()) {
      long started = System.nanoTime();
      Model model =
          new MilClassifier()
              .setKind("bags")
              .setIdCol("id")
              .setOptions(Arrays.copyOfRange(args, 2, args.length))
              .fit(generate(spark, bags, size))
              .model();
      double seconds = (System.nanoTime() - started) / 1e9;
      double instances =
          model.provenance().classCounts().stream().mapToDouble(count -> count).sum() * size;
      System.out.printf(
          Locale.ROOT,
          "{\"instances\": %.0f, \"dataMegabytes\": %.0f, \"driverHeapMegabytes\": %.0f, \"fitSeconds\": %.1f, \"coreMicrosPerInstance\": %.2f, \"accuracy\": %.3f}%n",
          instances,
          instances * model.schema().dimension() * Double.BYTES / MEGABYTE,
          Runtime.getRuntime().maxMemory() / MEGABYTE,
          seconds,
          1e6 * seconds * spark.sparkContext().defaultParallelism() / instances,
          Evaluation.of(model, Synthetic.bags(TEST_BAGS, size, -1)).accuracy());
    }
  }

  private static Dataset<Row> generate(SparkSession spark, int bags, int size) {
    JavaRDD<Row> rows =
        spark
            .range(
                0,
                bags / BAGS_PER_DRAW,
                1,
                Math.max(spark.sparkContext().defaultParallelism(), bags / BAGS_PER_PARTITION))
            .javaRDD()
            .flatMap(draw -> draw(draw, size));
    return spark.createDataFrame(
        rows, StructType.fromDDL("id long, label string, features array<array<double>>"));
  }

  private static Iterator<Row> draw(long draw, int size) {
    var data = Synthetic.bags(BAGS_PER_DRAW, size, new SplittableRandom(draw).nextLong());
    return IntStream.range(0, data.size())
        .mapToObj(
            i ->
                RowFactory.create(
                    draw * BAGS_PER_DRAW + i,
                    data.label(i),
                    IntStream.range(0, size)
                        .mapToObj(((Bag) data.sample(i))::instance)
                        .toArray(double[][]::new)))
        .iterator();
  }
}
