package org.shapeletmil.spark;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.boost.internal.Decision;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.committee.AutoPreset;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * One estimator's training on a DataFrame.
 *
 * @param features the column of samples
 */
record Fitting(TrainingParams params, String features, Task task) {
  /**
   * Trains a model.
   *
   * @param check may refuse the labels before the training, not after it
   */
  Predictor fit(org.apache.spark.sql.Dataset<?> data, Consumer<LabelTable> check) {
    ClusterRun run = new ClusterRun(trainingOptions());
    TrainingRun context = run.startOnDriver();
    try (SparkTrainingSet trainingSet =
        new SparkTrainingSet(data, columns(data.schema()), run, context)) {
      check.accept(trainingSet.labels());
      Decision.check(context.options(), trainingSet.labels());
      return context.signed(trainingSet.profiled(AutoPreset.train(trainingSet, context)));
    }
  }

  @CanIgnoreReturnValue
  TrainingColumns columns(StructType schema) {
    TrainingColumns columns =
        new TrainingColumns(
            FeaturesColumn.of(schema, features, value(params.kind()).map(DataKind::parse)),
            params.getOrDefault(params.labelCol()),
            optionalColumn(params.idCol()),
            optionalColumn(params.weightCol()),
            optionalColumn(params.groupCol()),
            task);
    columns.check(schema);
    return columns;
  }

  private TrainingOptions trainingOptions() {
    Map<String, String> values = new HashMap<>();
    for (String option : value(params.options()).orElse(new String[0])) {
      List<String> pair = Splitter.on('=').limit(2).trimResults().splitToList(option);
      if (pair.size() != 2) {
        throw new InputException("an option is written key=value, not '" + option + "'");
      }
      values.put(pair.get(0), pair.get(1));
    }
    value(params.seed()).ifPresent(seed -> values.put("seed", seed.toString()));
    value(params.nu()).ifPresent(nu -> values.put("nu", nu.toString()));
    value(params.maxShapelets()).ifPresent(count -> values.put("max-shapelets", count.toString()));
    return TrainingOptions.of(values);
  }

  /** As in Spark's own estimators, an empty name is the same as none. */
  private @Nullable String optionalColumn(Param<String> column) {
    return value(column).filter(name -> !name.isEmpty()).orElse(null);
  }

  private <T> Optional<T> value(Param<T> param) {
    return params.isDefined(param) ? Optional.of(params.getOrDefault(param)) : Optional.empty();
  }
}
