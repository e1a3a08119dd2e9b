package org.shapeletmil.spark;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Predictor;

/**
 * Trains the preset {@code auto}, {@code fast} or {@code thorough} on a DataFrame of series, bags
 * or strings without collecting it. Up to rounding, the model does not depend on the partitioning,
 * and with an id column it is the one that local training gives on the rows sorted by id.
 */
public final class MilClassifier extends Estimator<MilClassificationModel>
    implements DefaultParamsWritable, ColumnParams, TrainingParams {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Creates a classifier with the default options. */
  public MilClassifier() {
    this(Identifiable.randomUID("mil"));
  }

  /** Creates a classifier with this id, as Spark does when it loads one. */
  public MilClassifier(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
    setDefault(labelCol(), "label");
  }

  /** Returns the reader of saved classifiers, which Spark looks up by this name. */
  public static MLReader<MilClassifier> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved classifier. */
  public static MilClassifier load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Sets {@link #featuresCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setFeaturesCol(String column) {
    return with(featuresCol(), column);
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setPredictionCol(String column) {
    return with(predictionCol(), column);
  }

  /** Sets {@link #labelCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setLabelCol(String column) {
    return with(labelCol(), column);
  }

  /** Sets {@link #idCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setIdCol(String column) {
    return with(idCol(), column);
  }

  /** Sets {@link #weightCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setWeightCol(String column) {
    return with(weightCol(), column);
  }

  /** Sets {@link #groupCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setGroupCol(String column) {
    return with(groupCol(), column);
  }

  /** Sets {@link #rawPredictionCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setRawPredictionCol(String column) {
    return with(rawPredictionCol(), column);
  }

  /** Sets {@link #probabilityCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setProbabilityCol(String column) {
    return with(probabilityCol(), column);
  }

  /** Sets {@link #indexByLabel}. */
  @CanIgnoreReturnValue
  public MilClassifier setIndexByLabel(boolean byLabel) {
    return with(indexByLabel(), byLabel);
  }

  /** Sets {@link #kind}. */
  @CanIgnoreReturnValue
  public MilClassifier setKind(String kind) {
    return with(kind(), DataKind.parse(kind).toString());
  }

  /** Sets {@link #seed}. */
  @CanIgnoreReturnValue
  public MilClassifier setSeed(long seed) {
    return with(seed(), seed);
  }

  /** Sets {@link #nu}. */
  @CanIgnoreReturnValue
  public MilClassifier setNu(double nu) {
    return with(nu(), nu);
  }

  /** Sets {@link #maxShapelets}. */
  @CanIgnoreReturnValue
  public MilClassifier setMaxShapelets(int count) {
    return with(maxShapelets(), count);
  }

  /** Sets {@link #options}, such as {@code "kernel=laplacian", "members=60"}. */
  @CanIgnoreReturnValue
  public MilClassifier setOptions(String... options) {
    return with(options(), options.clone());
  }

  @CanIgnoreReturnValue
  private <T> MilClassifier with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public MilClassificationModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    // Labels that cannot index a vector are refused.
    Predictor trained = fitting().fit(data, labels -> VectorLayout.of(this, labels.classes()));
    MilClassificationModel model = new MilClassificationModel(uid).holding(trained);
    model.set(
        model.numericLabels(), fitting().columns(data.schema()).hasNumericLabels(data.schema()));
    return copyValues(model, ParamMap.empty()).setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return OutputColumns.of(this)
        .appendTo(schema, OutputColumns.fields(fitting().columns(schema).hasNumericLabels(schema)));
  }

  @Override
  public MilClassifier copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private Fitting fitting() {
    return new Fitting(this, getFeaturesCol(), Task.CLASSIFICATION);
  }
}
