package org.shapeletmil.spark;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Optional;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.RegressionModel;

/**
 * Scores a DataFrame with an ordinary {@link RegressionModel}, as {@link MilClassificationModel}
 * does with a classifier.
 */
public final class MilRegressionModel extends org.apache.spark.ml.Model<MilRegressionModel>
    implements MLWritable, EstimateParams {
  private static final long serialVersionUID = 1;

  private final String uid;
  private @Nullable Scorer scorer;

  /** Creates an empty stage, which Spark fills when it loads one. Others use {@link #of}. */
  public MilRegressionModel(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
  }

  /** Returns a stage that scores with a model, wherever that was trained. */
  public static MilRegressionModel of(RegressionModel model) {
    return new MilRegressionModel(Identifiable.randomUID("mil")).holding(model);
  }

  /** Returns the reader of saved models, which Spark looks up by this name. */
  public static MLReader<MilRegressionModel> read() {
    return new ModelFolder.Reader<>(Task.REGRESSION, MilRegressionModel::holding);
  }

  /** Loads a saved model. */
  public static MilRegressionModel load(String path) {
    return read().load(path);
  }

  @CanIgnoreReturnValue
  MilRegressionModel holding(Predictor model) {
    scorer = new Scorer(model);
    return this;
  }

  /** Returns the ordinary model, to explain it or write it to a file. */
  public RegressionModel model() {
    return (RegressionModel) Scorer.require(scorer).model();
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Sets {@link #featuresCol}. */
  @CanIgnoreReturnValue
  public MilRegressionModel setFeaturesCol(String column) {
    return with(featuresCol(), column);
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public MilRegressionModel setPredictionCol(String column) {
    return with(predictionCol(), column);
  }

  /** Sets {@link #lowerCol}. */
  @CanIgnoreReturnValue
  public MilRegressionModel setLowerCol(String column) {
    return with(lowerCol(), column);
  }

  /** Sets {@link #upperCol}. */
  @CanIgnoreReturnValue
  public MilRegressionModel setUpperCol(String column) {
    return with(upperCol(), column);
  }

  @CanIgnoreReturnValue
  private <T> MilRegressionModel with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    FeaturesColumn features = features(data.schema());
    Shared<Scorer> shared = Scorer.require(scorer).sharedWith(data);
    UDF1<Object, Row> score = value -> shared.value().estimate(features.sample(value));
    return OutputColumns.of(this).addTo(data, features, score, OutputColumns.ESTIMATE, uid);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    features(schema);
    return OutputColumns.of(this).appendTo(schema, OutputColumns.ESTIMATE);
  }

  @CanIgnoreReturnValue
  private FeaturesColumn features(StructType schema) {
    return FeaturesColumn.of(
        schema, getOrDefault(featuresCol()), Optional.of(model().schema().kind()));
  }

  @Override
  public MilRegressionModel copy(ParamMap extra) {
    MilRegressionModel copy = new MilRegressionModel(uid);
    copy.scorer = scorer;
    return copyValues(copy, extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new ModelFolder.Writer(this, model());
  }
}
