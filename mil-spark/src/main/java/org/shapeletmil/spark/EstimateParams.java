package org.shapeletmil.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The columns that a regressor and its model have in common. An empty name leaves an output column
 * out.
 */
public interface EstimateParams extends Params {
  /** The column of samples; {@code features} unless set. */
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "column of series, bags or strings");
  }

  /** The column for the predicted number; {@code prediction} unless set. */
  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "column for the predicted number");
  }

  /** The column for the lower end of its 90% interval; {@code lower} unless set. */
  default Param<String> lowerCol() {
    return new Param<>(this, "lowerCol", "column for the lower end of the interval");
  }

  /** The column for the upper end; {@code upper} unless set. */
  default Param<String> upperCol() {
    return new Param<>(this, "upperCol", "column for the upper end of the interval");
  }
}
