package org.shapeletmil.spark;

import com.google.common.collect.Iterators;
import com.google.common.primitives.Doubles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.committee.TrainingSet.Maker;
import org.shapeletmil.boost.internal.fit.Blocks;
import org.shapeletmil.boost.internal.fit.DenseBlock;
import org.shapeletmil.boost.internal.fit.Gradient;
import org.shapeletmil.boost.internal.sampling.FirstRows;
import scala.Tuple2;

/**
 * Blocks of responses that stay on the executors, in memory or on their disks. A pass adds up a
 * gradient in each partition, and then those gradients.
 */
final class ClusterBlocks implements Blocks, AutoCloseable {
  /** Gradients are added in slices, which spreads that work over the cluster too. */
  private static final int SLICE = 1 << 15;

  private final JavaSparkContext spark;
  private final Shared<ClusterRun> run;
  private final Shared<Maker> maker;
  private final Shared<Index> index;

  /** Each block's rows and values, as types that any serializer knows. */
  private final JavaRDD<Tuple2<int[], float[]>> blocks;

  private record Slice(int offset, double[] sums) {}

  ClusterBlocks(
      JavaRDD<Row> rows,
      TrainingColumns columns,
      Shared<ClusterRun> run,
      long[] keys,
      Maker maker) {
    spark = JavaSparkContext.fromSparkContext(rows.context());
    this.run = run;
    this.maker = new Shared<>(spark, maker);
    index = new Shared<>(spark, new Index(keys));
    blocks = make(rows, columns, run, index, this.maker).persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static JavaRDD<Tuple2<int[], float[]>> make(
      JavaRDD<Row> rows,
      TrainingColumns columns,
      Shared<ClusterRun> run,
      Shared<Index> index,
      Shared<Maker> maker) {
    return rows.mapPartitions(
        partition -> {
          FirstRows positions = index.value().firstRows();
          Iterator<TrainingSet.Row> placed =
              Iterators.transform(
                  partition,
                  row -> {
                    int position = positions.of(columns.key(row));
                    if (position == FirstRows.NONE) {
                      throw TrainingColumns.changed();
                    }
                    return new TrainingSet.Row(position, columns.sample(row));
                  });
          return Iterators.transform(
              maker.value().blocks(placed, Map.of(), run.value().startInTask()),
              block -> new Tuple2<>(block.rows(), block.values()));
        });
  }

  /** Computes the blocks, and returns the rows in them. */
  long rows() {
    return blocks.map(block -> (long) block._1().length).fold(0L, Long::sum);
  }

  @Override
  public double[][] sum(Gradient gradient) {
    int width = gradient.at().baselines().length;
    double[][] total = new double[gradient.at().biases().length][width];
    Shared<ClusterRun> inTask = run;
    try (var work = new Shared<>(spark, gradient)) {
      Waves.collect(
          blocks
              .mapPartitionsToPair(
                  partition ->
                      slices(
                          Doubles.concat(
                              work.value()
                                  .over(
                                      Iterators.transform(
                                          partition, one -> new DenseBlock(one._1(), one._2())),
                                      inTask.value().startInTask()))))
              .reduceByKey(ClusterBlocks::add, total.length * width / SLICE + 1)
              .map(slice -> Parcel.pack(new Slice(slice._1() * SLICE, slice._2()))),
          parcel -> {
            Slice slice = (Slice) Parcel.open(parcel);
            for (int k = 0, at = slice.offset(); k < slice.sums().length; k++, at++) {
              total[at / width][at % width] = slice.sums()[k];
            }
          });
    }
    return total;
  }

  /** Only Cox's regression asks for this, and no estimator here learns survival. */
  @Override
  public double[] times(double[] vector, int rows) {
    throw new UnsupportedOperationException("the rows' scores stay on the executors");
  }

  @Override
  public void close() {
    blocks.unpersist(false);
    maker.close();
    index.close();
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
