package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;

/** Turns data sets into DataFrames, and scored DataFrames into numbers. */
final class Frames {
  private Frames() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2);
  }

  static org.apache.spark.sql.Dataset<Row> of(SparkSession spark, Dataset data) {
    String type =
        switch (data.kind()) {
          case SERIES -> "array<double>";
          case BAGS -> "array<array<double>>";
          case STRINGS -> "string";
        };
    return spark.createDataFrame(
        IntStream.range(0, data.size())
            .mapToObj(row -> RowFactory.create(row, data.label(row), value(data.sample(row))))
            .toList(),
        StructType.fromDDL("id int, label string, features " + type));
  }

  private static Object value(Sample sample) {
    if (sample instanceof Bag bag) {
      return IntStream.range(0, bag.size()).mapToObj(bag::instance).toArray(double[][]::new);
    }
    return sample instanceof Series series ? series.channel(0) : ((Sequence) sample).text();
  }

  /** Asserts that a scored DataFrame has a local model's labels and, to rounding, its scores. */
  static void assertScoredAs(org.apache.spark.sql.Dataset<Row> scored, Model local, Dataset data) {
    List<Row> rows = scored.select("id", "prediction", "rawPrediction").collectAsList();
    assertThat(rows).hasSize(data.size());
    for (Row row : rows) {
      Prediction expected = local.predict(data.sample(row.getInt(0)));
      assertThat(row.getString(1)).isEqualTo(expected.label());
      assertThat(((Vector) row.get(2)).toArray())
          .containsExactly(expected.scores().toArray(), within(1e-9));
    }
  }
}
