package org.shapeletmil.spark;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.committee.TrainingSet;
import org.shapeletmil.boost.internal.committee.TrainingSet.Summation;
import org.shapeletmil.boost.internal.sampling.FirstRows;

/** One pass over a DataFrame that adds up a vector in each partition, and then those vectors. */
final class SumPass {
  private static final int TREE_DEPTH = 2;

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
      // The last addition too is an executor's, so the driver gets one vector from any cluster.
      return rows.mapPartitions(
              partition ->
                  List.of(
                          sum(
                              partition,
                              columns,
                              index.value().firstRows(),
                              work.value(),
                              run.value().startInTask()))
                      .iterator())
          .treeAggregate(new double[0], SumPass::add, SumPass::add, TREE_DEPTH, true);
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

  /** An empty vector stands for zeros. */
  private static double[] add(double[] total, double[] part) {
    if (total.length == 0) {
      return part;
    }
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
