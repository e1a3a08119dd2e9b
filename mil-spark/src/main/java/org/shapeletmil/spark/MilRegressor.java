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

/** Learns to predict a number, in the way that {@link MilClassifier} learns classes. */
public final class MilRegressor extends Estimator<MilRegressionModel>
    implements DefaultParamsWritable, EstimateParams, TrainingParams {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Creates a regressor with the default options. */
  public MilRegressor() {
    this(Identifiable.randomUID("mil"));
  }

  /** Creates a regressor with this id, as Spark does when it loads one. */
  public MilRegressor(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
    setDefault(labelCol(), "label");
  }

  /** Returns the reader of saved regressors, which Spark looks up by this name. */
  public static MLReader<MilRegressor> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved regressor. */
  public static MilRegressor load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Sets {@link #featuresCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setFeaturesCol(String column) {
    return with(featuresCol(), column);
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setPredictionCol(String column) {
    return with(predictionCol(), column);
  }

  /** Sets {@link #lowerCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setLowerCol(String column) {
    return with(lowerCol(), column);
  }

  /** Sets {@link #upperCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setUpperCol(String column) {
    return with(upperCol(), column);
  }

  /** Sets {@link #labelCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setLabelCol(String column) {
    return with(labelCol(), column);
  }

  /** Sets {@link #idCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setIdCol(String column) {
    return with(idCol(), column);
  }

  /** Sets {@link #weightCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setWeightCol(String column) {
    return with(weightCol(), column);
  }

  /** Sets {@link #groupCol}. */
  @CanIgnoreReturnValue
  public MilRegressor setGroupCol(String column) {
    return with(groupCol(), column);
  }

  /** Sets {@link #kind}. */
  @CanIgnoreReturnValue
  public MilRegressor setKind(String kind) {
    return with(kind(), DataKind.parse(kind).toString());
  }

  /** Sets {@link #seed}. */
  @CanIgnoreReturnValue
  public MilRegressor setSeed(long seed) {
    return with(seed(), seed);
  }

  /** Sets {@link #maxShapelets}. */
  @CanIgnoreReturnValue
  public MilRegressor setMaxShapelets(int count) {
    return with(maxShapelets(), count);
  }

  /** Sets {@link #options}. */
  @CanIgnoreReturnValue
  public MilRegressor setOptions(String... options) {
    return with(options(), options.clone());
  }

  @CanIgnoreReturnValue
  private <T> MilRegressor with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public MilRegressionModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    MilRegressionModel model =
        new MilRegressionModel(uid).holding(fitting().fit(data, labels -> {}));
    return copyValues(model, ParamMap.empty()).setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    fitting().columns(schema);
    return OutputColumns.of(this).appendTo(schema, OutputColumns.ESTIMATE);
  }

  @Override
  public MilRegressor copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private Fitting fitting() {
    return new Fitting(this, getOrDefault(featuresCol()), Task.REGRESSION);
  }
}
