package org.shapeletmil.spark;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;

/**
 * Scores a DataFrame with an ordinary {@link Model}, which is broadcast once to each executor. A
 * saved one holds the ordinary model file as {@code model.mil}.
 */
public final class MilClassificationModel extends org.apache.spark.ml.Model<MilClassificationModel>
    implements MLWritable, ColumnParams {
  private static final long serialVersionUID = 1;

  private final String uid;
  private @Nullable Scorer scorer;

  /** Creates an empty stage, which Spark fills when it loads one. Others use {@link #of}. */
  public MilClassificationModel(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
  }

  /** Returns a stage that scores with a model, wherever that was trained. */
  public static MilClassificationModel of(Model model) {
    return new MilClassificationModel(Identifiable.randomUID("mil")).holding(model);
  }

  /** Returns the reader of saved models, which Spark looks up by this name. */
  public static MLReader<MilClassificationModel> read() {
    return new ModelFolder.Reader<>(Task.CLASSIFICATION, MilClassificationModel::holding);
  }

  /** Loads a saved model. */
  public static MilClassificationModel load(String path) {
    return read().load(path);
  }

  @CanIgnoreReturnValue
  MilClassificationModel holding(Predictor model) {
    scorer = new Scorer(model);
    return this;
  }

  /** Returns the ordinary model, to explain it or write it to a file. */
  public Model model() {
    return (Model) Scorer.require(scorer).model();
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Whether the prediction is a double, not a string. Training sets it from the label column;
   * unless set, it holds if every label is a whole number in its plain spelling.
   */
  public BooleanParam numericLabels() {
    return new BooleanParam(this, "numericLabels", "whether the prediction is a double");
  }

  private boolean hasNumericLabels() {
    return isDefined(numericLabels())
        ? (Boolean) getOrDefault(numericLabels())
        : model().classes().labels().stream()
            .allMatch(label -> label.matches("-?(0|[1-9]\\d{0,14})(\\.0)?"));
  }

  /** Sets {@link #featuresCol}. */
  @CanIgnoreReturnValue
  public MilClassificationModel setFeaturesCol(String column) {
    set(featuresCol(), column);
    return this;
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public MilClassificationModel setPredictionCol(String column) {
    set(predictionCol(), column);
    return this;
  }

  /** Sets {@link #rawPredictionCol}. */
  @CanIgnoreReturnValue
  public MilClassificationModel setRawPredictionCol(String column) {
    set(rawPredictionCol(), column);
    return this;
  }

  /** Sets {@link #probabilityCol}. */
  @CanIgnoreReturnValue
  public MilClassificationModel setProbabilityCol(String column) {
    set(probabilityCol(), column);
    return this;
  }

  /** Sets {@link #indexByLabel}. */
  @CanIgnoreReturnValue
  public MilClassificationModel setIndexByLabel(boolean byLabel) {
    set(indexByLabel(), byLabel);
    return this;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    FeaturesColumn features = features(data.schema());
    Shared<Scorer> shared = Scorer.require(scorer).sharedWith(data);
    VectorLayout layout = VectorLayout.of(this, model().classes());
    boolean numeric = hasNumericLabels();
    UDF1<Object, Row> score =
        value -> shared.value().score(features.sample(value), numeric, layout);
    return OutputColumns.of(this).addTo(data, features, score, outputs(), uid);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    features(schema);
    return OutputColumns.of(this).appendTo(schema, outputs());
  }

  private List<StructField> outputs() {
    Classes classes = model().classes();
    return OutputColumns.described(hasNumericLabels(), classes, VectorLayout.of(this, classes));
  }

  @CanIgnoreReturnValue
  private FeaturesColumn features(StructType schema) {
    return FeaturesColumn.of(schema, getFeaturesCol(), Optional.of(model().schema().kind()));
  }

  @Override
  public MilClassificationModel copy(ParamMap extra) {
    MilClassificationModel copy = new MilClassificationModel(uid);
    copy.scorer = scorer;
    return copyValues(copy, extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new ModelFolder.Writer(this, model());
  }
}
