package org.shapeletmil.spark.internal;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.bench.TaskExecutor;
import org.shapeletmil.bench.TaskExecutorProvider;
import org.shapeletmil.bench.TaskRunner;

/** Spreads the tasks of {@code mil bench} over the cluster of the current Spark session. */
public final class SparkExecutorProvider implements TaskExecutorProvider {
  /** Results are delivered a wave at a time, so that a stopped run loses little. */
  private static final int TASKS_PER_CORE_AND_WAVE = 8;

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String description() {
    return "one Spark task for each set, trainer and fold";
  }

  @Override
  public TaskExecutor create(Options options) {
    return (tasks, results) -> {
      JavaSparkContext spark =
          JavaSparkContext.fromSparkContext(
              SparkSession.builder().appName("mil bench").getOrCreate().sparkContext());
      for (List<String> wave :
          Lists.partition(tasks, TASKS_PER_CORE_AND_WAVE * spark.defaultParallelism())) {
        spark
            .parallelize(new ArrayList<>(wave), wave.size())
            .map(task -> new TaskRunner().run(task))
            .collect()
            .forEach(results);
      }
    };
  }
}
