package org.shapeletmil.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The columns that a classifier and its model have in common. An empty name leaves an output column
 * out.
 */
public interface ColumnParams extends Params {
  /** The column of samples; {@code features} unless set. */
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "column of series, bags or strings");
  }

  /** The column for the label, a double if labels are numbers; {@code prediction} unless set. */
  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "column for the predicted label");
  }

  /** The column for the scores in class order; {@code rawPrediction} unless set. */
  default Param<String> rawPredictionCol() {
    return new Param<>(this, "rawPredictionCol", "column for the scores");
  }

  /** The column for the probabilities in class order; {@code probability} unless set. */
  default Param<String> probabilityCol() {
    return new Param<>(this, "probabilityCol", "column for the probabilities");
  }

  /**
   * Whether entry i of the scores and probabilities belongs to the label i, not to the i-th class;
   * false unless set. Spark's {@code logLoss} needs that unless the labels are 0, 1, 2 and so on. A
   * number that is no label has the probability 0 and the score minus infinity.
   */
  default BooleanParam indexByLabel() {
    return new BooleanParam(this, "indexByLabel", "whether vectors are indexed by the label");
  }

  /** Returns {@link #featuresCol}. */
  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** Returns {@link #predictionCol}. */
  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  /** Returns {@link #rawPredictionCol}. */
  default String getRawPredictionCol() {
    return getOrDefault(rawPredictionCol());
  }

  /** Returns {@link #probabilityCol}. */
  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }
}
