package org.shapeletmil.spark;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.committee.TrainingSet.Summation;
import org.shapeletmil.boost.internal.sampling.FirstRows;
import scala.Tuple2;

/** One pass over a DataFrame that adds up a vector in each partition, and then those vectors. */
final class SumPass {
  /** Vectors are added in slices, which spreads that work over the cluster too. */
  private static final int SLICE = 1 << 15;

  private record Slice(int offset, double[] sums) {}

  private SumPass() {}

  static double[] run(
      JavaRDD<Row> rows,
      TrainingColumns columns,
      Shared<ClusterRun> run,
      long[] keys,
      Summation summation) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(rows.context());
    try (var work = new Shared<>(spark, summation);
        var index = new Shared<>(spark, new Index(keys))) {
      double[] total = new double[summation.length()];
      Waves.collect(
          rows.mapPartitionsToPair(
                  partition ->
                      slices(
                          sum(
                              partition,
                              columns,
                              index.value().firstRows(),
                              work.value(),
                              run.value().startInTask())))
              .reduceByKey(SumPass::add, total.length / SLICE + 1)
              .map(slice -> Parcel.pack(new Slice(slice._1() * SLICE, slice._2()))),
          parcel -> {
            Slice slice = (Slice) Parcel.open(parcel);
            System.arraycopy(slice.sums(), 0, total, slice.offset(), slice.sums().length);
          });
      return total;
    }
  }

  private static double[] sum(
      Iterator<Row> partition,
      TrainingColumns columns,
      FirstRows positions,
      Summation summation,
      TrainingContext context) {
    double[] sums = new double[summation.length()];
    summation.add(
        Iterators.transform(
            partition,
            row -> {
              int position = positions.of(columns.key(row));
              if (position == FirstRows.NONE) {
                throw TrainingColumns.changed();
              }
              return new TrainingSet.Row(position, columns.sample(row));
            }),
        sums,
        context);
    return sums;
  }

  private static Iterator<Tuple2<Integer, double[]>> slices(double[] sums) {
    return IntStream.iterate(0, from -> from < sums.length, from -> from + SLICE)
        .mapToObj(
            from ->
                new Tuple2<>(
                    from / SLICE,
                    Arrays.copyOfRange(sums, from, Math.min(sums.length, from + SLICE))))
        .iterator();
  }

  private static double[] add(double[] total, double[] part) {
    for (int i = 0; i < part.length; i++) {
      total[i] += part[i];
    }
    return total;
  }

  /** Travels as the keys alone. */
  private static final class Index implements Serializable {
    private static final long serialVersionUID = 1;

    private final long[] keys;
    private transient @Nullable FirstRows firstRows;

    Index(long[] keys) {
      this.keys = keys;
    }

    synchronized FirstRows firstRows() {
      if (firstRows == null) {
        firstRows = new FirstRows(keys);
      }
      return firstRows;
    }
  }
}
