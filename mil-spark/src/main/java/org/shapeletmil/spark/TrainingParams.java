package org.shapeletmil.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.shapeletmil.api.TrainingOptions;

/** What the classifier and the regressor are told of training. */
public interface TrainingParams extends Params {
  /** The column of labels or targets; {@code label} unless set. */
  default Param<String> labelCol() {
    return new Param<>(this, "labelCol", "column of labels");
  }

  /** A column of distinct whole numbers or strings that orders the rows; optional. */
  default Param<String> idCol() {
    return new Param<>(this, "idCol", "column of distinct ids that orders the rows");
  }

  /** A column of sample weights; optional. A row of weight 0 is left out. */
  default Param<String> weightCol() {
    return new Param<>(this, "weightCol", "column of sample weights");
  }

  /** A column of whole numbers or strings, such as patients, whose rows share a fold; optional. */
  default Param<String> groupCol() {
    return new Param<>(this, "groupCol", "column of groups that are kept within one fold");
  }

  /** {@code series}, {@code bags} or {@code strings}; needed only for arrays of arrays. */
  default Param<String> kind() {
    return new Param<>(this, "kind", "series, bags or strings");
  }

  /** The seed of all random choices. */
  default LongParam seed() {
    return new LongParam(this, "seed", "seed of all random choices");
  }

  /** The largest share of bags that may fall inside a member's margin. */
  default DoubleParam nu() {
    return new DoubleParam(this, "nu", "largest share of bags inside the margin");
  }

  /** The most shapelets in the model. */
  default IntParam maxShapelets() {
    return new IntParam(this, "maxShapelets", "most shapelets in the model");
  }

  /** Any other {@link TrainingOptions}, each as {@code key=value}. */
  default StringArrayParam options() {
    return new StringArrayParam(this, "options", "further training options, each as key=value");
  }
}
